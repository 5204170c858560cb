package org.wdfagen.recipe.transform;

import java.util.List;
import java.util.Optional;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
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
          List.of(Sidecar.ANSWER_KEY));

  @Override
  public Traits plan(Traits before) {
    return before
        .require("--shuffle-states", Trait.WHOLE)
        .without(Trait.ORDERED, "drop --shuffle-states");
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    return Optional.of(graph.shuffled(new StatePermutation(graph.sizes().n(), seed)));
  }
}
