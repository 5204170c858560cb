package org.wdfagen.analysis.search;

import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The patterns that a user asks for.
 *
 * @param number how many there are
 * @param length the labels of each
 * @param hits how many walks are left unchanged
 * @param seed their seed
 * @param fromSource whether they start at the source
 * @param errorRate for reads, the probability that a letter is changed; null for walks
 */
public record Workload(
    long number,
    int length,
    long hits,
    long seed,
    boolean fromSource,
    @Nullable BigDecimal errorRate)
    implements Serializable {

  /** True if the patterns come from sequences, and are no walks in the automaton. */
  public boolean isReads() {
    return errorRate != null;
  }

  /** The labels of all patterns together. */
  public double labels() {
    return (double) number * length;
  }
}
