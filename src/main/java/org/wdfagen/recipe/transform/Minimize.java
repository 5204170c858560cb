package org.wdfagen.recipe.transform;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.wdfagen.analysis.MinimumAutomaton;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Monitor;

/** Replaces a DFA by the minimum Wheeler DFA of its language. */
record Minimize() implements Transform {
  static final Kind KIND =
      new Kind(
          Setting.flag(
                  "minimize",
                  "Keep the minimum Wheeler DFA of the same language. The result is not uniform.")
              .map(on -> new Minimize()),
          List.of());

  @Override
  public Traits plan(Traits before) {
    return before
        .require("--minimize", Trait.WHOLE, Trait.DETERMINISTIC, Trait.ORDERED, Trait.ROOTED)
        .with(Trait.CONNECTED);
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    long n = graph.sizes().n();
    LongPredicate isFinal =
        graph.finals().count() == n
            ? state -> true
            : FinalStates.marked(n, graph.finals().ascending())::get;
    monitor.status("minimizing");
    Optional<MinimumAutomaton> minimum =
        MinimumAutomaton.of(graph.edges(), isFinal, graph.traits().has(Trait.CONNECTED));
    monitor.status("");
    monitor.say(
        "the minimum automaton "
            + minimum.map(found -> "has " + found.automaton().sizes()).orElse("is the source alone")
            + " (of "
            + graph.sizes()
            + ")");
    return minimum.map(
        found ->
            graph
                .with(found.automaton())
                .with(graph.labels().select(found.oldLabels()))
                .with(
                    graph
                        .finals()
                        .renamed(
                            n,
                            found.automaton().sizes().n(),
                            state -> found.stateOf(state).orElse(-1))));
  }

  @Override
  public void checkFits(Sizes sizes, boolean deterministic) {
    MinimumAutomaton.checkFits(sizes);
  }

  @Override
  public long bytes(Sizes sizes, boolean deterministic) {
    return MinimumAutomaton.bytes(sizes);
  }
}
