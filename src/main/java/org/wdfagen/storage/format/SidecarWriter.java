package org.wdfagen.storage.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.wdfagen.graph.Naming;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.util.OrderedTasks;

/** Writes a {@link Sidecar} as CSV, for one automaton or for numbered ones. */
public final class SidecarWriter {
  private static final int ROWS_AT_ONCE = 1 << 14;

  private final OutputStream out;
  private final boolean numbered;

  /** Appends a value, and the character after it. */
  @FunctionalInterface
  private interface Cell {
    void append(long value, char after, ByteBuilder text);
  }

  /** Writes the title and the header. */
  public SidecarWriter(Sidecar sidecar, OutputStream out, boolean numbered) throws IOException {
    this.out = out;
    this.numbered = numbered;
    out.write(
        (sidecar.title()
                + (numbered ? sidecar.numberedVersion() + "\nautomaton," : "1\n")
                + sidecar.header()
                + "\n")
            .getBytes(UTF_8));
  }

  /** Adds the rows of an automaton whose states are named by numbers. */
  public void add(long automaton, SidecarRows rows, StateStyle states, IntFunction<String> labels) {
    ByteBuilder.Text prefix = ByteBuilder.Text.of(states.prefix());
    write(
        automaton,
        rows,
        (state, after, text) -> {
          text.append(prefix);
          text.appendDecimal(state + states.shift(), after);
        },
        labels);
  }

  /** Adds the rows of an automaton whose states may have any names. */
  public void add(long automaton, SidecarRows rows, Naming names) {
    write(automaton, rows, quoted(names.state()), names.label());
  }

  private static Cell quoted(LongFunction<String> name) {
    return (value, after, text) ->
        text.append(ByteBuilder.Text.of(Quoting.csv(name.apply(value)) + after));
  }

  private void write(long automaton, SidecarRows rows, Cell state, IntFunction<String> labels) {
    Cell[] cells =
        rows.columns().stream()
            .<Cell>map(
                column ->
                    switch (column.type()) {
                      case NUMBER -> (value, after, text) -> text.appendDecimal(value, after);
                      case STATE -> state;
                      case LABEL -> quoted(label -> labels.apply((int) label));
                    })
            .toArray(Cell[]::new);
    int threads = rows.count() <= ROWS_AT_ONCE ? 1 : OrderedTasks.allCores();
    try (OrderedTasks<ByteBuilder> blocks =
        new OrderedTasks<>(
            threads,
            2 * threads,
            i ->
                i * ROWS_AT_ONCE >= rows.count()
                    ? null
                    : () -> format(automaton, rows, i * ROWS_AT_ONCE, cells))) {
      for (ByteBuilder text = blocks.next(); text != null; text = blocks.next()) {
        text.moveTo(out);
      }
    }
  }

  private ByteBuilder format(long automaton, SidecarRows rows, long first, Cell[] cells) {
    long[][] values = new long[cells.length][];
    for (int c = 0; c < cells.length; c++) {
      values[c] = LongStream.range(first, Math.min(rows.count(), first + ROWS_AT_ONCE)).toArray();
      rows.columns().get(c).values().accept(values[c]);
    }
    ByteBuilder text = new ByteBuilder();
    text.reserve(values[0].length * cells.length * Long.BYTES);
    for (int row = 0; row < values[0].length; row++) {
      if (numbered) {
        text.appendDecimal(automaton, ',');
      }
      for (int c = 0; c < cells.length; c++) {
        cells[c].append(values[c][row], c + 1 < cells.length ? ',' : '\n', text);
      }
    }
    return text;
  }
}
