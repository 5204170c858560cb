package org.wdfagen.analysis.search;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Labels;
import org.wdfagen.sequence.reads.ReadSampler;
import org.wdfagen.sequence.reads.Windows;

/**
 * Draws any range of a workload's patterns, with their answers. Each pattern has its own random
 * stream, so the ranges make no difference.
 */
public interface PatternSampler extends Serializable {
  SearchIndex index();

  Workload workload();

  /** The patterns with some numbers. */
  Matches draw(Span numbers);

  /** About the heap that a copy takes, unless it cannot be sent to a task. */
  default OptionalLong portableBytes() {
    return index().portableBytes();
  }

  /** The maximal matches of the patterns with some numbers. The rows count the patterns from 0. */
  default List<MaximalSearch.Row> maximalMatches(Span numbers, long minLength) {
    return MaximalSearch.find(index(), draw(numbers).patterns, minLength);
  }

  /**
   * The sampler of a workload, which is refused if it cannot be drawn.
   *
   * @param labels the automaton's own labels, before any option has renamed them
   * @param windows gives the windows of its sequences, if the workload has reads
   */
  static PatternSampler of(
      SearchIndex index, Workload workload, Labels labels, Supplier<Windows> windows) {
    BigDecimal errorRate = workload.errorRate();
    return errorRate == null
        ? new WalkSampler(index, workload).checked()
        : new ReadPatterns(
            index, workload, new ReadSampler(windows.get(), errorRate, workload.seed()), labels);
  }
}
