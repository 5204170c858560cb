package org.wdfagen.analysis.search;

/**
 * Patterns, and for each the half-open interval of the ranks at which it can end. An empty one is 0
 * to 0.
 */
public final class Matches {
  final int[][] patterns;
  final long[] from;
  final long[] to;

  Matches(int[][] patterns) {
    this.patterns = patterns;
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
}
