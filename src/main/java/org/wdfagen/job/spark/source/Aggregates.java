package org.wdfagen.job.spark.source;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.aggregate.Max;
import org.apache.spark.sql.connector.expressions.aggregate.Min;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Edge;

/**
 * The counts, minima and maxima that a scan gives in place of rows, whole or grouped by automaton
 * and label. Each partition gives partial results, which Spark combines.
 */
record Aggregates(List<Output> outputs) implements PartitionReaderFactory {
  enum Function {
    GROUP,
    COUNT,
    MIN,
    MAX
  }

  record Output(Function function, String column) implements Serializable {}

  /** Returns empty for an aggregation that Spark must do itself. */
  static Optional<Aggregates> of(Aggregation aggregation) {
    List<Output> outputs = new ArrayList<>();
    for (Expression key : aggregation.groupByExpressions()) {
      column(key)
          .filter(Set.of("automaton", "label")::contains)
          .ifPresent(name -> outputs.add(new Output(Function.GROUP, name)));
    }
    for (AggregateFunc function : aggregation.aggregateExpressions()) {
      if (function instanceof CountStar) {
        outputs.add(new Output(Function.COUNT, "*"));
      } else if (function instanceof Min || function instanceof Max) {
        column(function.children()[0])
            .ifPresent(
                name ->
                    outputs.add(
                        new Output(function instanceof Min ? Function.MIN : Function.MAX, name)));
      }
    }
    return Optional.of(new Aggregates(outputs))
        .filter(
            all ->
                outputs.size()
                    == aggregation.groupByExpressions().length
                        + aggregation.aggregateExpressions().length);
  }

  /** The name of a plain column. */
  static Optional<String> column(Expression expression) {
    return expression instanceof NamedReference named
        ? Optional.of(named.fieldNames()[0].toLowerCase(Locale.ROOT))
        : Optional.empty();
  }

  /** True if no edge has to be read. */
  boolean onlyCounts() {
    return outputs.stream().allMatch(output -> output.function == Function.COUNT);
  }

  StructType schema() {
    StructType schema = new StructType();
    for (Output output : outputs) {
      schema =
          schema.add(
              output.function + output.column + schema.fields().length,
              output.column.equals("label") ? DataTypes.IntegerType : DataTypes.LongType);
    }
    return schema;
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    Selection selection = (Selection) partition;
    Stream<LabelSummary> summaries =
        onlyCounts()
            ? Stream.of(
                new LabelSummary(0, selection.count(), new Edge(0, 0, 0), new Edge(0, 0, 0)))
            : selection.summaries();
    Iterator<LabelSummary> parts = summaries.iterator();
    Deque<InternalRow> ready = new ArrayDeque<>();
    if (outputs.stream().noneMatch(output -> output.function == Function.GROUP)) {
      // Without this row, the count of no rows would be null.
      ready.add(
          new GenericInternalRow(
              outputs.stream()
                  .map(output -> output.function == Function.COUNT ? (Object) 0L : null)
                  .toArray()));
    }
    return new PartitionReader<>() {
      private @Nullable InternalRow row;

      @Override
      public boolean next() {
        if (ready.isEmpty() && parts.hasNext()) {
          LabelSummary part = parts.next();
          Arrays.stream(terms(part.count())).forEach(term -> ready.add(row(part, term)));
        }
        row = ready.poll();
        return row != null;
      }

      @Override
      public InternalRow get() {
        return requireNonNull(row);
      }

      @Override
      public void close() {
        summaries.close();
      }
    };
  }

  private InternalRow row(LabelSummary part, long count) {
    return new GenericInternalRow(
        outputs.stream()
            .map(
                output ->
                    switch (output.function) {
                      case COUNT -> count;
                      case MAX -> part.max(output.column);
                      case GROUP, MIN -> part.min(output.column);
                    })
            .toArray());
  }

  /**
   * Spark pushes {@code count(DISTINCT 1)} down as {@code count(*)}, and then sums only the
   * distinct values. So a count is given as terms whose distinct values, over all partitions, sum
   * to 1 if there is any row: a 1, and a rest that also occurs negated.
   */
  private static long[] terms(long count) {
    long rest = count - 1;
    return count <= 1
        ? new long[] {count}
        : rest == 1 ? new long[] {1, 1} : new long[] {-rest, rest, rest, 1};
  }

  @Override
  public String toString() {
    return outputs.stream()
        .map(output -> output.function + "(" + output.column + ")")
        .toList()
        .toString();
  }
}
