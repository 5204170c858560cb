package org.wdfagen.order;

import java.util.List;
import java.util.Optional;
import org.wdfagen.graph.Naming;
import org.wdfagen.util.text.Units;

/**
 * Refutes a graph that has a cycle through two states of one tied block, such as one that spells
 * ababab.
 *
 * <p>All parents of a tied block lie in one block, so the cycle spells a repeated word. That word
 * maps each of the cycle's states in the block to the next one. Rule 5 makes the map keep their
 * order, which no rotation does.
 */
final class RepeatedCycle {
  private RepeatedCycle() {}

  /**
   * Looks at the cycles of chosen parents, in linear time. No edges may cross between the blocks.
   */
  static Optional<WheelerOrder> find(BackwardPaths paths, Blocks blocks, Naming names) {
    int[] walkOf = new int[paths.parents.length];
    for (int start = 0; start < walkOf.length; start++) {
      int state = start;
      for (; walkOf[state] == 0 && blocks.isTied(state); state = paths.parents[state]) {
        walkOf[state] = start + 1;
      }
      if (walkOf[state] != start + 1) {
        continue;
      }
      int length = 1;
      int period = 0;
      int other = state;
      for (int above = paths.parents[state];
          above != state;
          above = paths.parents[above], length++) {
        if (period == 0 && blocks.of(above) == blocks.of(state)) {
          period = length;
          other = above;
        }
      }
      if (period > 0) {
        return Optional.of(
            WheelerOrder.refuted(
                "the cycle of %s states through %s and %s spells one word of %s %s times. Reading that word keeps the order of states, and cannot do so all the way around the cycle"
                    .formatted(
                        length,
                        names.state().apply(other),
                        names.state().apply(state),
                        Units.plural(period, "label"),
                        length / period),
                List.of()));
      }
    }
    return Optional.empty();
  }
}
