package org.wdfagen.job.spark.source;

import java.util.function.LongConsumer;
import org.wdfagen.job.spark.task.ProgressCounter;

/**
 * Follows the scans of a table.
 *
 * @param started is told, on the driver, the number of rows that a scan is about to read
 * @param progress gives a task the counter to which it reports its rows
 */
public record ScanListener(LongConsumer started, ProgressCounter progress) {
  static final ScanListener NONE = new ScanListener(rows -> {}, () -> rows -> {});
}
