package org.wdfagen.job.spark.source;

import java.util.List;
import org.apache.spark.sql.connector.read.InputPartition;
import org.wdfagen.automaton.EdgeCursor;

/** Some of the rows that a scan gives, or one of its partitions. */
interface Selection extends InputPartition {
  /** The most partitions of one selection. */
  int MAX_PARTITIONS = 1 << 14;

  /** The number of rows: exact if that is cheap to know, and otherwise expected. */
  long rows();

  /** A selection that still holds the first {@code limit} rows. */
  Selection limitedTo(long limit);

  /** Even parts in order, at least one. */
  List<Selection> split(int cores, boolean counting);

  EdgeCursor open();

  /** The exact number of rows. */
  long count();

  /** How many parts suit work that costs as much as computing so many edges. */
  static int parts(double cost, int cores, long rows) {
    double wanted = Math.max(Math.min(cores, cost / (1 << 20)), cost / (1 << 24));
    return (int) Math.max(1, Math.min(Math.min(MAX_PARTITIONS, rows), (long) wanted));
  }
}
