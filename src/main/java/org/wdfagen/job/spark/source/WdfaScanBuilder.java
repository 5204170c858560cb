package org.wdfagen.job.spark.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.wdfagen.automaton.Drawn;

/** Gathers what Spark pushes down: filters on one column each, columns, a limit, count(*). */
final class WdfaScanBuilder
    implements SupportsPushDownFilters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownAggregates {
  private final Drawn automaton;
  private final Map<String, RangeSet> passing = new HashMap<>();
  private final List<Filter> pushed = new ArrayList<>();
  private StructType schema = WdfaReaders.ALL_COLUMNS;
  private long limit = Long.MAX_VALUE;
  private boolean counting;

  WdfaScanBuilder(Drawn automaton) {
    this.automaton = automaton;
  }

  @Override
  public Filter[] pushFilters(Filter[] filters) {
    List<Filter> left = new ArrayList<>();
    for (Filter filter : filters) {
      List<String> columns =
          Arrays.stream(filter.references())
              .map(c -> c.toLowerCase(Locale.ROOT))
              .distinct()
              .toList();
      Optional<RangeSet> values = Filters.values(filter);
      if (columns.size() == 1 && values.isPresent()) {
        passing.merge(columns.get(0), values.get(), RangeSet::and);
        pushed.add(filter);
      } else {
        left.add(filter);
      }
    }
    return left.toArray(Filter[]::new);
  }

  @Override
  public Filter[] pushedFilters() {
    return pushed.toArray(Filter[]::new);
  }

  @Override
  public void pruneColumns(StructType required) {
    if (!counting) {
      schema = required;
    }
  }

  @Override
  public boolean pushLimit(int rows) {
    if (!counting) {
      limit = rows;
    }
    return !counting;
  }

  /** Each partition gives its count, and Spark adds them. */
  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    counting =
        aggregation.groupByExpressions().length == 0
            && Arrays.stream(aggregation.aggregateExpressions())
                .allMatch(CountStar.class::isInstance);
    if (counting) {
      schema = new StructType();
      for (int i = 0; i < aggregation.aggregateExpressions().length; i++) {
        schema = schema.add("count" + i, DataTypes.LongType, false);
      }
    }
    return counting;
  }

  @Override
  public Scan build() {
    Selection selection = Selection.of(automaton, passing("label"), passing("src"), passing("dst"));
    String description =
        "wdfa "
            + automaton.sizes()
            + ", PushedFilters: "
            + pushed
            + (counting ? ", PushedAggregates: [COUNT(*)]" : "")
            + (limit < Long.MAX_VALUE ? ", PushedLimit: " + limit : "");
    return new WdfaScan(
        selection.limitedTo(limit), new WdfaReaders(schema, limit, counting), description);
  }

  private RangeSet passing(String column) {
    return passing.getOrDefault(column, RangeSet.ALL);
  }
}
