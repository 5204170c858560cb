package org.wdfagen.sequence.debruijn;

import java.io.Serializable;
import org.wdfagen.bits.Span;

/**
 * The out-edges of consecutive states, numbered within the part. Two edges of a label enter the
 * same state if their sources differ only in the first letter, so a part is linked alone.
 *
 * @param counts what the numbering of all parts needs
 * @param columns the edges of each label, each as a varint: twice the distance from the source
 *     before, or from -1, plus 1 if it enters a new state
 */
@SuppressWarnings("ArrayRecordComponent")
public record PartitionEdges(Counts counts, byte[][] columns) implements Serializable {
  /**
   * The sizes of a part.
   *
   * @param padding the edges that leave the source or another short state
   * @param targets for each label, the states that its edges enter
   * @param lastSources for each label, the source of its last edge
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Counts(long states, long padding, long[] edges, long[] targets, long[] lastSources)
      implements Serializable {
    /** Those of no states. */
    public static Counts none(int sigma) {
      return new Counts(0, 0, new long[sigma], new long[sigma], new long[sigma]);
    }

    /** Those of this part and the next one together. */
    public Counts plus(Counts next) {
      Counts sum =
          new Counts(
              states + next.states,
              padding + next.padding,
              edges.clone(),
              targets.clone(),
              lastSources.clone());
      for (int letter = 0; letter < edges.length; letter++) {
        sum.edges[letter] += next.edges[letter];
        sum.targets[letter] += next.targets[letter];
        if (next.edges[letter] > 0) {
          sum.lastSources[letter] = states + next.lastSources[letter];
        }
      }
      return sum;
    }
  }

  /**
   * Links all entries of a set, and empties it. The first part of an automaton holds the source,
   * even with no entry.
   */
  public static PartitionEdges of(SortedEntries sorted, boolean isFirst) {
    return of(sorted, new Span(0, sorted.bins.length), isFirst);
  }

  static PartitionEdges of(SortedEntries sorted, Span bins, boolean isFirst) {
    EntryLayout layout = sorted.layout;
    Linker linker = new Linker(layout, isFirst);
    for (int bin = (int) bins.from(); bin < bins.to(); bin++) {
      if (sorted.bins[bin].length() > 0) {
        linker.add(layout.isSet() ? KmerSet.resolve(sorted.bins[bin], layout) : sorted.bins[bin]);
      }
      sorted.bins[bin] = Bin.EMPTY;
    }
    return linker.finish();
  }
}
