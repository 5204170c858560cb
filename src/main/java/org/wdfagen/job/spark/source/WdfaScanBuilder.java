package org.wdfagen.job.spark.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownTopN;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Sizes;

/**
 * Gathers what Spark pushes down: filters on one column each, columns, aggregates, and a limit with
 * or without an order.
 */
final class WdfaScanBuilder
    implements SupportsPushDownV2Filters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownTopN,
        SupportsPushDownAggregates {
  /** With Spark's default threshold of 10 MB, a side of a join with more rows is not broadcast. */
  private static final long MAX_BROADCAST_ROWS = 1 << 20;

  private final ScanPlanner planner;
  private final ScanListener listener;
  private final List<Predicate> pushed = new ArrayList<>();
  private Conditions conditions = Conditions.NONE;
  private StructType schema;
  private long limit = Long.MAX_VALUE;
  private @Nullable Aggregates aggregates;

  WdfaScanBuilder(ScanPlanner planner, StructType schema, ScanListener listener) {
    this.planner = planner;
    this.schema = schema;
    this.listener = listener;
  }

  /**
   * Spark passes the keys of one side of a join to the other only if the plan still shows a filter.
   * So it is left to repeat filters that keep few rows, for which no other pushdown matters.
   */
  @Override
  public Predicate[] pushPredicates(Predicate[] filters) {
    List<Predicate> left = new ArrayList<>();
    for (Predicate filter : filters) {
      Optional<Conditions> more = Filters.add(conditions, filter);
      conditions = more.orElse(conditions);
      if (more.isEmpty()) {
        left.add(filter);
      } else if (!Filters.add(Conditions.NONE, filter).equals(Optional.of(Conditions.NONE))) {
        pushed.add(filter);
      }
      if (Filters.isSelfLoop(filter)) {
        conditions = conditions.andSelfLoop();
        pushed.add(filter);
      }
    }
    boolean prunes =
        Boolean.parseBoolean(
            SparkSession.active()
                .conf()
                .get("spark.sql.optimizer.dynamicPartitionPruning.enabled"));
    return prunes && !conditions.equals(Conditions.NONE) && expectedRows() <= MAX_BROADCAST_ROWS
        ? filters
        : left.toArray(Predicate[]::new);
  }

  @Override
  public Predicate[] pushedPredicates() {
    return pushed.toArray(Predicate[]::new);
  }

  @Override
  public void pruneColumns(StructType required) {
    schema = required;
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = aggregates == null ? rows : limit;
    return aggregates == null;
  }

  /**
   * Each partition gives its first rows, if they are stored in an order that starts with the wanted
   * one.
   */
  @Override
  public boolean pushTopN(SortOrder[] orders, int rows) {
    List<String> wanted =
        Arrays.stream(orders)
            .map(
                order ->
                    Aggregates.column(order.expression())
                        .filter(any -> order.direction() == SortDirection.ASCENDING)
                        .orElse(""))
            .toList();
    boolean byAutomaton = wanted.get(0).equals("automaton");
    List<String> keys = wanted.subList(byAutomaton ? 1 : 0, wanted.size());
    boolean byTarget =
        planner.catalog().entries().stream()
            .allMatch(entry -> entry.recipe().transforms().keepsOrder());
    return (byAutomaton || automata().size() <= 1)
        && (Collections.indexOfSubList(List.of("label", "src", "dst"), keys) == 0
            || (byTarget && (keys.equals(List.of("dst")) || keys.equals(List.of("label", "dst")))))
        && pushLimit(rows);
  }

  @Override
  public boolean isPartiallyPushed() {
    return true;
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    aggregates = limit == Long.MAX_VALUE ? Aggregates.of(aggregation).orElse(null) : null;
    return aggregates != null;
  }

  @Override
  public WdfaScan build() {
    String description =
        planner.name()
            + ", PushedFilters: "
            + pushed
            + (aggregates != null ? ", PushedAggregates: " + aggregates : "")
            + (limit < Long.MAX_VALUE ? ", PushedLimit: " + limit : "");
    return new WdfaScan(
        planner,
        conditions,
        new WdfaReaders(schema, limit, listener.progress()),
        aggregates,
        listener,
        description);
  }

  private RangeSet automata() {
    return conditions.automata().and(RangeSet.between(0, planner.catalog().size()));
  }

  /**
   * Edges are taken to be spread evenly over the states. Labels may be skewed, and are cheap to
   * look up.
   */
  private double expectedRows() {
    Sizes sizes =
        planner.catalog().recipe(automata().size() == 0 ? 0 : automata().hull().to() - 1).sizes();
    double labelled =
        conditions.labels().equals(RangeSet.ALL)
            ? (double) automata().size() * (double) sizes.m()
            : planner
                .select(
                    Conditions.NONE
                        .and("automaton", conditions.automata())
                        .and("label", conditions.labels()),
                    Set.of(),
                    false)
                .stream()
                .mapToDouble(each -> (double) each.rows())
                .sum();
    return labelled
        * share(conditions.sources(), sizes.n())
        * share(conditions.targets(), sizes.n());
  }

  private static double share(RangeSet values, long size) {
    return (double) values.and(RangeSet.between(0, size)).size() / (double) Math.max(1, size);
  }
}
