package org.wdfagen.analysis.search;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.sequence.reads.Reads;

/**
 * Patterns, and for each the half-open interval of the ranks at which it can end. An empty one is 0
 * to 0.
 */
public final class Matches {
  final int[][] patterns;
  final long[] from;
  final long[] to;

  private final @Nullable Reads reads;

  Matches(int[][] patterns) {
    this(patterns, null);
  }

  Matches(int[][] patterns, @Nullable Reads reads) {
    this.patterns = patterns;
    this.reads = reads;
    from = new long[patterns.length];
    to = new long[patterns.length];
  }

  public int size() {
    return patterns.length;
  }

  public int[] pattern(int index) {
    return patterns[index];
  }

  public long from(int index) {
    return from[index];
  }

  public long to(int index) {
    return to[index];
  }

  /** Where the patterns come from, if they are reads. */
  public Optional<Reads> reads() {
    return Optional.ofNullable(reads);
  }
}
