package org.wdfagen.analysis.search;

import java.io.Serializable;

/**
 * The patterns that a user asks for.
 *
 * @param number how many there are
 * @param length the labels of each
 * @param hits how many of them occur
 * @param seed their seed
 * @param fromSource whether they start at the source
 */
public record Workload(long number, int length, long hits, long seed, boolean fromSource)
    implements Serializable {
  /** The labels of all patterns together. */
  public double labels() {
    return (double) number * length;
  }
}
