package org.wdfagen.automaton.nfa;

import java.util.Arrays;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededCursor;
import org.wdfagen.automaton.matrix.Gaps;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.automaton.matrix.Steps;

/**
 * Draws a batch of pairs as a DFA's edges are drawn, and spreads it out in place by the bits of R.
 */
final class NfaCursor implements EdgeCursor {
  private final RepeatVector.Reader r;
  private final SeededCursor pairs;
  private final long end;
  private long edge;
  private Edge before = new Edge(0, 0, 0);
  private long[] repeats = new long[0];

  NfaCursor(SplitTreeSampler trees, RepeatVector vector, EdgeRange range) {
    r = vector.reader();
    edge = range.from();
    end = range.to();
    long previous = Math.max(0, edge - 1);
    long repeated = r.seek(previous);
    pairs = new SeededCursor(trees, new EdgeRange(previous - repeated, trees.size()));
    if (edge > 0) {
      EdgeBatch one = new EdgeBatch(1);
      pairs.next(one);
      before = new Edge(one.edge(0).src(), one.edge(0).label(), one.edge(0).dst() + repeated);
    }
  }

  @Override
  public boolean next(EdgeBatch batch) {
    if (edge == end) {
      return false;
    }
    int size = (int) Math.min(batch.capacity(), end - edge);
    repeats = repeats.length < size / 64 + 2 ? new long[size / 64 + 2] : repeats;
    Arrays.fill(repeats, 0);
    // The first edge of all has no bit in R.
    r.readBits(repeats, edge == 0 ? 1 : 0, edge == 0 ? size - 1 : size);
    int count = size;
    for (long word : repeats) {
      count -= Long.bitCount(word);
    }
    Steps steps = pairs.fill(batch, count);
    Gaps gaps = batch.gaps();
    boolean asGaps =
        gaps != null
            && ((repeats[0] & 1) == 0 || steps.firstLabel() == before.label())
            && gaps.insertRepeats(repeats, size, before.src());
    if (!asGaps) {
      spread(batch.srcs(), count, size);
    }
    batch.insertRepeats(repeats, size, before);
    before =
        new Edge(
            gaps != null && asGaps ? gaps.last() : batch.srcs()[size - 1],
            steps.lastLabel(),
            steps.lastDst());
    edge += size;
    return true;
  }

  /**
   * From the end, so that nothing is overwritten before it is read, and with no branch to
   * mispredict.
   */
  private void spread(long[] srcs, int count, int size) {
    int pair = count - 1;
    int i = size - 1;
    while (pair >= 0) {
      long plain = ~repeats[i >>> 6] << ~i;
      for (int stop = Math.max(i & -64, i - pair); i >= stop; i--) {
        srcs[i] = srcs[pair];
        pair += (int) (plain >> 63);
        plain <<= 1;
      }
    }
    Arrays.fill(srcs, 0, i + 1, before.src());
  }
}
