package org.wdfagen.job.spark.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Family;
import org.wdfagen.bits.Span;

/** Turns a filter on one column into the set of values that pass it. */
final class Filters {
  private Filters() {}

  /** The conditions that also hold a filter, unless Spark must apply that itself. */
  static Optional<Conditions> add(Conditions conditions, Filter filter) {
    List<String> columns =
        Arrays.stream(filter.references())
            .map(name -> name.toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    return values(filter)
        .filter(values -> columns.size() == 1)
        .map(values -> conditions.and(columns.get(0), values));
  }

  /** Returns empty for a filter that Spark must apply itself, such as one with a null in it. */
  private static Optional<RangeSet> values(Filter filter) {
    if (filter instanceof EqualTo f) {
      return number(f.value()).map(v -> RangeSet.between(v, v + 1));
    } else if (filter instanceof EqualNullSafe f) {
      return number(f.value()).map(v -> RangeSet.between(v, v + 1));
    } else if (filter instanceof LessThan f) {
      return number(f.value()).map(v -> RangeSet.between(0, v));
    } else if (filter instanceof LessThanOrEqual f) {
      return number(f.value()).map(v -> RangeSet.between(0, v + 1));
    } else if (filter instanceof GreaterThan f) {
      return number(f.value()).map(v -> RangeSet.between(0, v + 1).not());
    } else if (filter instanceof GreaterThanOrEqual f) {
      return number(f.value()).map(v -> RangeSet.between(0, v).not());
    } else if (filter instanceof In f) {
      return members(f.values());
    } else if (filter instanceof Not f) {
      return values(f.child()).map(RangeSet::not);
    } else if (filter instanceof And f) {
      return values(f.left()).flatMap(left -> values(f.right()).map(left::and));
    } else if (filter instanceof Or f) {
      return values(f.left()).flatMap(left -> values(f.right()).map(left::or));
    }
    return filter instanceof IsNotNull ? Optional.of(RangeSet.ALL) : Optional.empty();
  }

  private static Optional<RangeSet> members(Object[] values) {
    List<Span> members = new ArrayList<>();
    for (Object value : values) {
      Optional<Long> number = number(value);
      if (number.isEmpty()) {
        return Optional.empty();
      }
      members.addAll(RangeSet.between(number.get(), number.get() + 1).ranges());
    }
    return Optional.of(RangeSet.of(members));
  }

  /** No column reaches 2^62 + 1, so larger values compare alike and adding one cannot overflow. */
  private static Optional<Long> number(@Nullable Object value) {
    return value instanceof Long || value instanceof Integer
        ? Optional.of(Math.min(((Number) value).longValue(), Family.MAX_CELLS + 1))
        : Optional.empty();
  }
}
