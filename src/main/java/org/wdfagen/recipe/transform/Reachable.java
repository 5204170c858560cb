package org.wdfagen.recipe.transform;

import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Keeps the part of an automaton that its source reaches. */
@Internal
public record Reachable() implements Transform {
  public static final Kind KIND =
      new Kind(
          "reachable",
          "",
          "Keep only what the source reaches. The result is not uniform.",
          yes -> new Reachable());

  /** The failure of a run whose only automaton has no edge left. */
  public static IllegalStateException nothingLeft() {
    return new IllegalStateException(
        "the source has no out-edge, so it reaches nothing: use another seed or more edges");
  }

  /** Tells of automata, among several, that have no edge left. */
  public static String skipped(long automata) {
    return "no rows for "
        + Units.count(automata, "automaton", "automata")
        + " whose source has no out-edge";
  }

  @Override
  public Traits plan(Traits before) {
    return before.require("--reachable", Trait.WHOLE, Trait.ROOTED).with(Trait.CONNECTED);
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    return ReachablePart.find(graph.edges())
        .map(
            part -> {
              monitor.say("the reachable part has " + part.sizes() + " (of " + graph.sizes() + ")");
              return graph
                  .with(part)
                  .with(graph.labels().select(part.oldLabels()))
                  .with(graph.finals().renamed(graph.sizes().n(), part.sizes().n(), part::name));
            });
  }
}
