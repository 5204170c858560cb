package org.wdfagen.recipe.transform;

import java.util.List;
import java.util.Optional;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Monitor;

/** Keeps the part of an automaton that its source reaches. */
record Reachable() implements Transform {
  static final Kind KIND =
      new Kind(
          Setting.flag("reachable", "Keep only what the source reaches. The result is not uniform.")
              .map(on -> new Reachable()),
          List.of());

  @Override
  public Traits plan(Traits before) {
    return before.require("--reachable", Trait.WHOLE, Trait.STARTED).with(Trait.CONNECTED);
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    return ReachablePart.find(
            graph.edges(), graph.traits().has(Trait.ORDERED) && graph.traits().has(Trait.ROOTED))
        .map(
            part -> {
              monitor.say("the reachable part has " + part.sizes() + " (of " + graph.sizes() + ")");
              return graph
                  .with(part)
                  .with(graph.labels().select(part.oldLabels()))
                  .with(graph.finals().renamed(graph.sizes().n(), part.sizes().n(), part::name));
            });
  }

  @Override
  public void checkFits(Sizes sizes, boolean deterministic) {
    Reachability.checkFits(sizes, bytes(sizes, deterministic));
  }

  @Override
  public long bytes(Sizes sizes, boolean deterministic) {
    return Reachability.bytes(sizes, deterministic);
  }
}
