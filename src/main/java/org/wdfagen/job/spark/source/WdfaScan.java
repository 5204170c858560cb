package org.wdfagen.job.spark.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.connector.read.SupportsRuntimeV2Filtering;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.parquet.EdgeTableReader;

/**
 * A planned scan. Before it runs, Spark may narrow it to the keys that the other side of a join
 * has.
 */
final class WdfaScan implements SupportsReportStatistics, SupportsRuntimeV2Filtering, Batch {
  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  private final ScanPlanner planner;
  private final Conditions conditions;
  private final WdfaReaders rows;
  private final @Nullable Aggregates aggregates;
  private final ScanListener listener;
  private final String description;
  private final Selection.Need need;
  private final List<Selection> planned;

  /**
   * The rows for the run that a thread is planning. Spark runs one scan for each round of a
   * recursive query, and filters only some rounds, so a filter holds for one run.
   */
  private final ThreadLocal<List<Selection>> narrowed;

  /** The rows of the latest run, for its progress. */
  private volatile List<Selection> running;

  WdfaScan(
      ScanPlanner planner,
      Conditions conditions,
      WdfaReaders rows,
      @Nullable Aggregates aggregates,
      ScanListener listener,
      String description) {
    this.planner = planner;
    this.conditions = conditions;
    this.rows = rows;
    this.aggregates = aggregates;
    this.listener = listener;
    this.description = description;
    need =
        aggregates == null
            ? Selection.Need.ROWS
            : aggregates.onlyCounts() ? Selection.Need.COUNT : Selection.Need.SUMMARIES;
    planned = select(conditions);
    narrowed = ThreadLocal.withInitial(() -> planned);
    running = planned;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public StructType readSchema() {
    return aggregates == null ? rows.schema() : aggregates.schema();
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  /** With this, Spark asks for the readers only when the scan is about to run. */
  @Override
  public ColumnarSupportMode columnarSupportMode() {
    return aggregates == null ? ColumnarSupportMode.SUPPORTED : ColumnarSupportMode.UNSUPPORTED;
  }

  /** A filter must not act before a limit or an aggregate that it follows. */
  @Override
  public NamedReference[] filterAttributes() {
    return Arrays.stream(rows.schema().fieldNames())
        .filter(any -> aggregates == null && rows.limit() == Long.MAX_VALUE)
        .map(Expressions::column)
        .toArray(NamedReference[]::new);
  }

  /**
   * The join applies the keys anyway, so they are ignored if searching for each would take longer
   * than reading all rows.
   */
  @Override
  public void filter(Predicate[] filters) {
    Conditions all = conditions;
    for (Predicate filter : filters) {
      all = Filters.add(all, filter).orElse(all);
    }
    int sigma =
        planner.catalog().entries().stream()
            .mapToInt(entry -> entry.sizes().sigma())
            .max()
            .orElseThrow();
    double searches =
        all.targets().ranges().size()
            - 1
            + (all.sources().ranges().size() - 1.0) * Math.min(sigma, all.labels().size());
    narrowed.set(searches * SearchedEdges.SEARCH_COST <= work(planned) ? select(all) : planned);
  }

  @Override
  public InputPartition[] planInputPartitions() {
    int cores = SparkContext.getOrCreate().defaultParallelism();
    List<Selection> selections = narrowed.get();
    narrowed.remove();
    running = selections;
    return selections.stream()
        .flatMap(each -> each.split(cores, need).stream())
        .toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    double work = work(running);
    listener
        .started()
        .accept(
            (long) (rows.limit() == Long.MAX_VALUE ? work : Math.min(work, (double) rows.limit())));
    return aggregates == null ? rows : aggregates;
  }

  @Override
  public Statistics estimateStatistics() {
    long all = planned.stream().mapToLong(Selection::rows).sum();
    long count =
        aggregates == null
            ? all
            : (long) Math.min((double) all, 1 + work(planned) / SearchedEdges.SEARCH_COST);
    return new Size(
        OptionalLong.of((long) ((double) count * (Long.BYTES + readSchema().defaultSize()))),
        OptionalLong.of(count));
  }

  private List<Selection> select(Conditions wanted) {
    boolean summarizes = need == Selection.Need.SUMMARIES;
    Set<String> columns =
        summarizes
            ? EdgeTableReader.EDGE_COLUMNS
            : Arrays.stream(rows.schema().fieldNames())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    return planner.select(wanted, columns, summarizes).stream()
        .map(each -> each.limitedTo(rows.limit()))
        .toList();
  }

  private double work(List<Selection> selections) {
    return selections.stream().mapToDouble(each -> each.work(need)).sum();
  }
}
