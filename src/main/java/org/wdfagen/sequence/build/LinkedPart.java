package org.wdfagen.sequence.build;

import java.io.Serializable;
import java.util.Arrays;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;
import org.wdfagen.bits.Varint;

/**
 * The out-edges of consecutive states, numbered within the part. Two edges of a label enter the
 * same state if their sources differ only in the first letter, so a part is linked alone.
 *
 * @param counts what the numbering of all parts needs
 * @param columns the edges of each label, each as a varint: twice the distance from the source
 *     before, plus 1 if it enters a new state
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record LinkedPart(Counts counts, byte[][] columns) {
  /**
   * The sizes of a part.
   *
   * @param padding the edges that leave the source or another short state
   * @param targets for each label, the states that its edges enter
   * @param lastSources for each label, the source of its last edge
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Counts(long states, long padding, long[] edges, long[] targets, long[] lastSources)
      implements Serializable {}

  /**
   * Links all entries of a set. The first part of an automaton holds the source, even with no
   * entry.
   */
  public static LinkedPart of(SortedEntries sorted, boolean isFirst) {
    return of(sorted, new Span(0, sorted.bins.length), isFirst);
  }

  static LinkedPart of(SortedEntries sorted, Span bins, boolean isFirst) {
    int sigma = sorted.layout.sigma();
    long[] edges = new long[sigma];
    long[] targets = new long[sigma];
    long[] lastSources = new long[sigma];
    long[] lastGroups = new long[sigma];
    int[] lengths = new int[sigma];
    byte[][] columns = new byte[sigma][0];
    long states = isFirst ? 1 : 0;
    long padding = 0;
    for (StateCursor cursor = new StateCursor(sorted, bins); cursor.next(); ) {
      long state = cursor.isSource ? 0 : states++;
      padding += cursor.isPadding ? cursor.outDegree : 0;
      for (int i = 0; i < cursor.outDegree; i++) {
        int label = cursor.labels[i];
        long step = (lastGroups[label] - cursor.group) >>> 63;
        if (lengths[label] + Varint.MAX_BYTES > columns[label].length) {
          columns[label] = Arrays.copyOf(columns[label], 2 * (lengths[label] + Varint.MAX_BYTES));
        }
        lengths[label] =
            Varint.put(2 * (state - lastSources[label]) + step, columns[label], lengths[label]);
        edges[label]++;
        targets[label] += step;
        lastSources[label] = state;
        lastGroups[label] = cursor.group;
      }
    }
    Arrays.setAll(columns, label -> Arrays.copyOf(columns[label], lengths[label]));
    return new LinkedPart(new Counts(states, padding, edges, targets, lastSources), columns);
  }
}
