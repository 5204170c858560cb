package org.wdfagen.recipe.transform;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Monitor;

/**
 * Renames the states. The edges are then sorted by their new names, so that their order does not
 * reveal the Wheeler order.
 */
record Shuffle() implements Transform {
  static final Kind KIND =
      new Kind(
          Setting.flag(
                  "shuffle-states",
                  "Rename the states, and write their true order as an answer key.")
              .map(on -> new Shuffle()),
          Set.of(Effect.RENAMES_STATES),
          List.of(Sidecar.ANSWER_KEY));

  @Override
  public Traits plan(Traits before) {
    return before
        .require("--shuffle-states", Trait.WHOLE)
        .without(Trait.ORDERED, "drop --shuffle-states");
  }

  @Override
  public Optional<StatePermutation> renaming(long n, long seed) {
    return Optional.of(new StatePermutation(n, seed));
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    long n = graph.sizes().n();
    StatePermutation names = new StatePermutation(n, seed);
    Graph renamed = graph.with(Sidecar.ANSWER_KEY, SidecarRows.identityOrder(n));
    for (Map.Entry<Sidecar, SidecarRows> sidecar : renamed.sidecars().entrySet()) {
      renamed = renamed.with(sidecar.getKey(), names.rename(sidecar.getValue()));
    }
    return Optional.of(
        renamed
            .with(new RenamedEdges(graph, names))
            .with(graph.finals().renamed(n, n, names::name)));
  }
}
