package org.wdfagen.job.spark.source;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.InputPartition;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/** A set of rows that a scan returns. Split into parts, it is also the scan's input partition. */
interface Selection extends InputPartition {
  /** The most partitions of one selection. */
  int MAX_PARTITIONS = 1 << 14;

  /** The number of rows: exact if that is cheap to know, and otherwise expected. */
  long rows();

  /** A selection that still holds the first {@code limit} rows. */
  Selection limitedTo(long limit);

  /** What a scan needs of the rows. */
  enum Need {
    ROWS,
    SUMMARIES,
    COUNT
  }

  /** Even parts in order, at least one. */
  List<Selection> split(int cores, Need need);

  /** The rows that have to be read or computed. */
  double work(Need need);

  EdgeCursor open();

  /** Summaries that cover the rows. The caller closes the stream. */
  default Stream<LabelSummary> summaries() {
    EdgeCursor cursor = open();
    EdgeBatch batch = new EdgeBatch(1 << 12);
    return Stream.generate(() -> cursor.next(batch))
        .takeWhile(more -> more)
        .flatMap(more -> LabelSummary.of(batch).stream())
        .onClose(cursor::close);
  }

  /** The exact number of rows. */
  long count();

  /** How many parts suit work that costs as much as computing a given number of edges. */
  static int parts(double cost, int cores, long rows) {
    double wanted = Math.max(Math.min(cores, cost / (1 << 20)), cost / (1 << 24));
    return (int) Math.max(1, Math.min(Math.min(MAX_PARTITIONS, rows), (long) wanted));
  }
}
