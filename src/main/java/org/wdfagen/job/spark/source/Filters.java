package org.wdfagen.job.spark.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.wdfagen.automaton.Family;
import org.wdfagen.bits.Span;

/** Turns Spark's predicates into the conditions of a scan. */
final class Filters {
  private Filters() {}

  /**
   * The conditions that also hold a predicate on one column, unless Spark must apply that itself.
   */
  static Optional<Conditions> add(Conditions conditions, Predicate predicate) {
    List<String> columns =
        Arrays.stream(predicate.references())
            .flatMap(name -> Aggregates.column(name).stream())
            .distinct()
            .toList();
    return values(predicate)
        .filter(values -> columns.size() == 1)
        .map(values -> conditions.and(columns.get(0), values));
  }

  /** True for {@code src = dst}. */
  static boolean isSelfLoop(Predicate predicate) {
    return List.of("=", "<=>").contains(predicate.name())
        && Arrays.stream(predicate.children())
            .flatMap(side -> Aggregates.column(side).stream())
            .sorted()
            .toList()
            .equals(List.of("dst", "src"));
  }

  /**
   * The values that pass. It is empty for what Spark must apply itself, such as a comparison with
   * null.
   */
  private static Optional<RangeSet> values(Expression expression) {
    if (!(expression instanceof Predicate predicate)) {
      return Optional.empty();
    }
    Expression[] sides = predicate.children();
    return switch (predicate.name()) {
      case "NOT" -> values(sides[0]).map(RangeSet::not);
      case "AND" -> values(sides[0]).flatMap(left -> values(sides[1]).map(left::and));
      case "OR" -> values(sides[0]).flatMap(left -> values(sides[1]).map(left::or));
      default ->
          sides.length > 0 && sides[0] instanceof NamedReference
              ? compared(predicate.name(), sides)
              : Optional.empty();
    };
  }

  /** The values of the column {@code sides[0]} that pass a comparison with the other sides. */
  private static Optional<RangeSet> compared(String operator, Expression[] sides) {
    return switch (operator) {
      case "=", "<=>", "IN" -> members(sides);
      case "<>" -> members(sides).map(RangeSet::not);
      case "<" -> number(sides[1]).map(v -> RangeSet.between(0, v));
      case "<=" -> number(sides[1]).map(v -> RangeSet.between(0, v + 1));
      case ">" -> number(sides[1]).map(v -> RangeSet.between(0, v + 1).not());
      case ">=" -> number(sides[1]).map(v -> RangeSet.between(0, v).not());
      case "IS_NOT_NULL" -> Optional.of(RangeSet.ALL);
      default -> Optional.empty();
    };
  }

  private static Optional<RangeSet> members(Expression[] sides) {
    List<Span> members = new ArrayList<>();
    for (int i = 1; i < sides.length; i++) {
      Optional<Long> number = number(sides[i]);
      if (number.isEmpty()) {
        return Optional.empty();
      }
      members.addAll(RangeSet.between(number.get(), number.get() + 1).ranges());
    }
    return Optional.of(RangeSet.of(members));
  }

  /** No column reaches 2^62 + 1, so larger values compare alike and adding one cannot overflow. */
  private static Optional<Long> number(Expression side) {
    Object value = side instanceof Literal<?> literal ? literal.value() : null;
    return value instanceof Long || value instanceof Integer
        ? Optional.of(Math.min(((Number) value).longValue(), Family.MAX_CELLS + 1))
        : Optional.empty();
  }
}
