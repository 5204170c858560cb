package org.wdfagen.job.report;

import org.wdfagen.bits.Span;

/**
 * Counts the out-degrees of a window of states, and the places where the label string keeps its
 * letter from one state to the next. The edges come in the order of their labels.
 *
 * <p>The letter stays from u to v if they are neighbors among the states with an out-edge, and one
 * label is both u's last and v's first. So v's first edge links it to the source of the edge
 * before, and any later edge of that source breaks the link. Each edge then touches only one byte,
 * which stays in a faster cache than a label for each state would.
 */
final class SourceCounter {
  /** The heap that each state of a window takes. */
  static final int BYTES_PER_STATE = 9;

  private static final int CARRY = 1 << 7;

  /** Twice the out-degree modulo {@link #CARRY}, plus 1 while the state's link holds. */
  private byte[] cells = new byte[0];

  private int[] carried = new int[0];
  private int[] links = new int[0];
  private Span states = new Span(0, 0);

  // The edge before, and the first and the last edge by source.
  private int previous;
  private int previousLabel;
  private int first;
  private int firstLabel;
  private int last;
  private int lastLabel;

  Span window() {
    return states;
  }

  void begin(Span window) {
    states = window;
    if (cells.length < window.size()) {
      cells = new byte[(int) window.size()];
      carried = new int[cells.length];
      links = new int[cells.length];
    }
    previousLabel = -1;
    first = Integer.MAX_VALUE;
    last = -1;
  }

  /** Counts one or more edges of a label, whose sources are in the window. */
  void add(long[] src, int from, int to, int label) {
    byte[] low = cells;
    long base = states.from();
    int before = label == previousLabel ? previous : -1;
    for (int i = from; i < to; i++) {
      int state = (int) (src[i] - base);
      int cell = (low[state] | 1) + 1;
      low[state] = (byte) cell;
      if ((cell & 0xfd) == 0) {
        carryOrLink(state, before);
      }
      before = state;
    }
    previous = before;
    previousLabel = label;
    if (src[from] - base < first) {
      first = (int) (src[from] - base);
      firstLabel = label;
    }
    if (before >= last) {
      last = before;
      lastLabel = label;
    }
  }

  /** Adds the window to the totals, which have all states before it. */
  void end(EdgeStatistics totals) {
    long joins = 0;
    int linked = -1;
    for (int state = 0; state < states.size(); state++) {
      int degree = carried[state] + ((cells[state] & 0xff) >>> 1);
      totals.outDegrees.add(degree, 1);
      joins += linked == state ? 1 : 0;
      linked = degree == 0 ? linked : links[state] | ((cells[state] & 1) - 1);
      carried[state] = 0;
      cells[state] = 0;
    }
    if (states.from() == 0) {
      totals.letters.startAutomaton();
    }
    if (last >= 0) {
      totals.letters.append(firstLabel, lastLabel, joins);
    }
  }

  /** Follows an edge that leaves its source's degree at 0 or 1 modulo {@link #CARRY}. */
  private void carryOrLink(int state, int before) {
    if (cells[state] == 0) {
      carried[state] += CARRY;
    } else if (before >= 0 && carried[state] == 0) {
      links[before] = state;
      cells[before] |= 1;
    }
  }
}
