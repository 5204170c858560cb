package org.wdfagen.job.spark.sql;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;
import org.wdfagen.job.spark.task.Cluster;

/**
 * Gives views their true sizes. Spark would take packed files for tiny and computed rows for huge,
 * and so broadcast the wrong side of a join.
 */
final class SizedViews {
  private SizedViews() {}

  /** What a reader of files has returned, with its number of rows. */
  static Dataset<Row> ofFiles(Cluster cluster, Dataset<Row> read, long rows) {
    if (!(read.queryExecution().analyzed() instanceof LogicalRelation plan
        && plan.relation() instanceof HadoopFsRelation files)) {
      // A site may have chosen the second version of Spark's readers.
      return read;
    }
    long bytes = bytes(read.schema(), rows);
    return cluster
        .sql()
        .baseRelationToDataFrame(
            new HadoopFsRelation(
                files.location(),
                files.partitionSchema(),
                files.dataSchema(),
                files.bucketSpec(),
                files.fileFormat(),
                files.options(),
                files.sparkSession()) {
              @Override
              public long sizeInBytes() {
                return bytes;
              }
            });
  }

  /** Some computed rows. */
  static Dataset<Row> ofRows(Cluster cluster, JavaRDD<Row> computed, StructType schema, long rows) {
    return cluster
        .sql()
        .baseRelationToDataFrame(
            new Computed(cluster.sql().sqlContext(), computed.rdd(), schema, bytes(schema, rows)));
  }

  /** As Spark itself estimates rows in memory. */
  private static long bytes(StructType schema, long rows) {
    return (long) ((double) rows * (Long.BYTES + schema.defaultSize()));
  }

  private static final class Computed extends BaseRelation implements TableScan {
    private final SQLContext context;
    private final RDD<Row> rows;
    private final StructType schema;
    private final long bytes;

    Computed(SQLContext context, RDD<Row> rows, StructType schema, long bytes) {
      this.context = context;
      this.rows = rows;
      this.schema = schema;
      this.bytes = bytes;
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return schema;
    }

    @Override
    public long sizeInBytes() {
      return bytes;
    }

    @Override
    public RDD<Row> buildScan() {
      return rows;
    }
  }
}
