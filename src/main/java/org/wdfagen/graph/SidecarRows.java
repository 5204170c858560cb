package org.wdfagen.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/** One automaton's rows of a {@link Sidecar}. They are computed on demand, a block at a time. */
public record SidecarRows(long count, List<Column> columns) {
  /** States and labels are written under the names that they have in the automaton's own file. */
  public enum Type {
    NUMBER,
    STATE,
    LABEL
  }

  /** A column. Its function replaces each row number in an array by that row's value. */
  public record Column(Type type, Consumer<long[]> values) {
    /** A column whose values are computed one by one. */
    public static Column of(Type type, LongUnaryOperator value) {
      return new Column(type, rows -> Arrays.setAll(rows, i -> value.applyAsLong(rows[i])));
    }
  }

  /** The answer key of n states that are numbered by their ranks. */
  public static SidecarRows identityOrder(long n) {
    return new SidecarRows(
        n, List.of(new Column(Type.NUMBER, ranks -> {}), new Column(Type.STATE, ranks -> {})));
  }

  /** These rows after a function has replaced each state in an array by its new number. */
  public SidecarRows renamed(Consumer<long[]> rename) {
    return new SidecarRows(
        count,
        columns.stream()
            .map(
                column ->
                    column.type == Type.STATE
                        ? new Column(Type.STATE, column.values.andThen(rename))
                        : column)
            .toList());
  }
}
