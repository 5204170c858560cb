package org.wdfagen.analysis;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.io.Heap;

/** Checks the input of an algorithm that holds a Wheeler DFA in arrays. */
final class OrderedDfa {
  private OrderedDfa() {}

  /** Refuses sizes that arrays or this heap cannot hold. */
  static void checkFits(Sizes sizes, long longestArray, long bytes, String task) {
    refuseIf(
        longestArray > Heap.MAX_ARRAY,
        task + " works in arrays, which cannot hold " + sizes + ": use a smaller automaton");
    Heap.require(bytes, task + " for " + sizes);
  }

  /** Refuses edges that break a rule, in one pass. A label may go unused. */
  static void check(Edges automaton) {
    Sizes sizes = automaton.sizes();
    List<String> faults =
        RuleChecker.check(
                automaton.edges(),
                Claim.of(sizes, sizes.allEdges()).waiving(Claim.Waiver.EVERY_LABEL, true))
            .findings()
            .describe(false);
    if (!faults.isEmpty()) {
      throw new UsageException(
          "the edges are not those of a DFA in Wheeler order, by "
              + faults.get(0)
              + ": verify the automaton");
    }
  }
}
