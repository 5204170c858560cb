package org.wdfagen.job.spark.verify;

import java.util.Arrays;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;

/** Compares stored rows with those that the seed gives, up to the first difference. */
final class Replay {
  private final EdgeCursor expected;
  private final Findings findings;
  private final EdgeBatch batch;
  private long row;
  private int next;
  private boolean differs;

  Replay(EdgeCursor expected, EdgeRange rows, Findings findings) {
    this.expected = expected;
    this.findings = findings;
    batch = EdgeBatch.sizedFor(rows.size());
    row = rows.from();
  }

  void compare(EdgeBatch stored) {
    for (int at = 0; at < stored.size() && !differs; ) {
      if (next == batch.size()) {
        next = 0;
        if (!expected.next(batch)) {
          report(stored, "row " + row + " is one too many", stored.edge(at));
          return;
        }
      }
      int count = Math.min(stored.size() - at, batch.size() - next);
      if (stored.automaton() != batch.automaton()
          || !Arrays.equals(stored.srcs(), at, at + count, batch.srcs(), next, next + count)
          || !Arrays.equals(stored.labels(), at, at + count, batch.labels(), next, next + count)
          || !Arrays.equals(stored.dsts(), at, at + count, batch.dsts(), next, next + count)) {
        int same = 0;
        while (same < count - 1 && stored.edge(at + same).equals(batch.edge(next + same))) {
          same++;
        }
        String text = "row " + (row + same) + " and what the seed gives differ";
        report(stored, text, stored.edge(at + same), batch.edge(next + same));
      }
      at += count;
      next += count;
      row += count;
    }
  }

  private void report(EdgeBatch stored, String text, Edge... edges) {
    findings.add(Rule.REPLAY, stored.automaton(), text, edges);
    differs = true;
  }
}
