package org.wdfagen.job.spark.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;

/** The count and the extremes of some edges with one label, for aggregates that are pushed down. */
record LabelSummary(long automaton, long count, Edge least, Edge greatest) {
  static LabelSummary of(long automaton, Edge edge) {
    return new LabelSummary(automaton, 1, edge, edge);
  }

  /** A summary for each label of a batch. Its sources ascend, and its targets may not. */
  static List<LabelSummary> of(EdgeBatch batch) {
    List<LabelSummary> summaries = new ArrayList<>();
    for (int from = 0, to; from < batch.size(); from = to) {
      to = batch.endOfLabel(from);
      LongSummaryStatistics targets = Arrays.stream(batch.dsts(), from, to).summaryStatistics();
      int label = batch.labels()[from];
      summaries.add(
          new LabelSummary(
              batch.automaton(),
              to - from,
              new Edge(batch.srcs()[from], label, targets.getMin()),
              new Edge(batch.srcs()[to - 1], label, targets.getMax())));
    }
    return summaries;
  }

  Object min(String column) {
    return value(least, column);
  }

  Object max(String column) {
    return value(greatest, column);
  }

  private Object value(Edge edge, String column) {
    return switch (column.toLowerCase(Locale.ROOT)) {
      case "automaton" -> automaton;
      case "src" -> edge.src();
      case "dst" -> edge.dst();
      default -> (Object) edge.label();
    };
  }
}
