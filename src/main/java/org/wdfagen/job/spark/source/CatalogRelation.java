package org.wdfagen.job.spark.source;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.job.spark.task.JavaSerialization;

/** A catalog table on Spark 3.5, whose interface pushes down only columns and filters. */
final class CatalogRelation extends BaseRelation implements PrunedFilteredScan {
  private final SQLContext context;
  private final WdfaTable table;

  CatalogRelation(SQLContext context, WdfaTable table) {
    this.context = context;
    this.table = table;
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  @Override
  public StructType schema() {
    return table.rowType();
  }

  /** Spark applies every filter again. */
  @Override
  public RDD<Row> buildScan(String[] columns, Filter[] filters) {
    WdfaScanBuilder builder = table.newScanBuilder(CaseInsensitiveStringMap.empty());
    builder.pushPredicates(Arrays.stream(filters).map(Filter::toV2).toArray(Predicate[]::new));
    List<byte[]> partitions =
        Arrays.stream(builder.build().planInputPartitions())
            .map(JavaSerialization::toBytes)
            .toList();
    return JavaSparkContext.fromSparkContext(context.sparkContext())
        .parallelize(partitions, partitions.size())
        .flatMap(
            partition -> rows(JavaSerialization.fromBytes(partition, Selection.class), columns))
        .rdd();
  }

  private static Iterator<Row> rows(Selection selection, String[] columns) {
    EdgeCursor cursor = selection.open();
    TaskContext.get()
        .addTaskCompletionListener(
            (org.apache.spark.util.TaskCompletionListener) task -> cursor.close());
    EdgeBatch batch = new EdgeBatch(1 << 10);
    return Stream.generate(() -> cursor.next(batch))
        .takeWhile(more -> more)
        .flatMap(
            more ->
                IntStream.range(0, batch.size())
                    .mapToObj(i -> row(batch.automaton(), batch.edge(i), columns)))
        .iterator();
  }

  private static Row row(long automaton, Edge edge, String[] columns) {
    return RowFactory.create(
        Arrays.stream(columns)
            .map(column -> LabelSummary.of(automaton, edge).min(column))
            .toArray());
  }
}
