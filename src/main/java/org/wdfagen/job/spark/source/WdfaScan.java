package org.wdfagen.job.spark.source;

import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;

/** A planned scan. */
record WdfaScan(List<Selection> selections, WdfaReaders readers, String description)
    implements SupportsReportStatistics, Batch {
  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  @Override
  public StructType readSchema() {
    return readers.schema();
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    int cores = SparkContext.getOrCreate().defaultParallelism();
    return selections.stream()
        .flatMap(each -> each.split(cores, readers.counting()).stream())
        .toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return readers;
  }

  @Override
  public Statistics estimateStatistics() {
    long rows = readers.counting() ? 1 : selections.stream().mapToLong(Selection::rows).sum();
    double bytes = (double) rows * (Long.BYTES + readSchema().defaultSize());
    return new Size(OptionalLong.of((long) bytes), OptionalLong.of(rows));
  }
}
