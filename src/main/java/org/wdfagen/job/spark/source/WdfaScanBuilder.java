package org.wdfagen.job.spark.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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

/** Gathers what Spark pushes down: filters on one column each, columns, a limit, count(*). */
final class WdfaScanBuilder
    implements SupportsPushDownFilters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownAggregates {
  private final WdfaTable table;
  private Conditions conditions = Conditions.NONE;
  private final List<Filter> pushed = new ArrayList<>();
  private StructType schema;
  private long limit = Long.MAX_VALUE;
  private boolean counting;

  WdfaScanBuilder(WdfaTable table) {
    this.table = table;
    schema = table.rowType();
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
        conditions = conditions.and(columns.get(0), values.get());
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
    Set<String> read =
        Arrays.stream(schema.fieldNames())
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    String description =
        table.name()
            + ", PushedFilters: "
            + pushed
            + (counting ? ", PushedAggregates: [COUNT(*)]" : "")
            + (limit < Long.MAX_VALUE ? ", PushedLimit: " + limit : "");
    return new WdfaScan(
        table.planner().select(conditions, read).stream()
            .map(each -> each.limitedTo(limit))
            .toList(),
        new WdfaReaders(schema, limit, counting),
        description);
  }
}
