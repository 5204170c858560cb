package org.wdfagen.storage.format.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Answer;
import org.wdfagen.storage.format.Format;
import org.wdfagen.util.OrderedTasks;

/**
 * Writes the Wheeler order of automata as a CSV of ranks and names. Version 2 numbers several
 * automata.
 */
@Internal
public final class AnswerKey {
  private static final int ROWS_AT_ONCE = 1 << 14;
  private final OutputStream out;
  private final boolean numbered;

  /** Starts a key. */
  public AnswerKey(OutputStream out, boolean numbered) throws IOException {
    this.out = out;
    this.numbered = numbered;
    out.write(
        (Format.KEY_TITLE + (numbered ? "2\nautomaton," : "1\n") + "rank,state\n").getBytes(UTF_8));
  }

  /** Adds the n states of an automaton, named as in a file of the given style. */
  public void add(long automaton, long n, Answer.Order order, FileStyle style) {
    add(automaton, n, order, style.statePrefix(), style.stateShift());
  }

  /** Adds n states whose names are numbers, plus a shift, after a prefix of letters. */
  public void add(long automaton, long n, Answer.Order order, String letters, long shift) {
    ByteBuilder.Text start = ByteBuilder.Text.of(numbered ? automaton + "," : "");
    ByteBuilder.Text between = ByteBuilder.Text.of("," + letters);
    add(
        n,
        (ranks, text) -> {
          long[] names = LongStream.range(ranks.from(), ranks.to()).toArray();
          order.name(names, names.length);
          for (int i = 0; i < names.length; i++) {
            text.append(start);
            text.appendDecimal(ranks.from() + i);
            text.append(between);
            text.appendDecimal(names[i] + shift);
            text.appendBinary('\n', 1);
          }
        });
  }

  /** Adds n states that may have any names. */
  public void addNamed(long n, LongFunction<String> order) {
    add(
        n,
        (ranks, text) ->
            LongStream.range(ranks.from(), ranks.to())
                .forEach(
                    rank ->
                        text.append(
                            ByteBuilder.Text.of(
                                rank + "," + Quoting.csv(order.apply(rank)) + "\n"))));
  }

  /** Formats blocks of rows in parallel. */
  private void add(long n, BiConsumer<Span, ByteBuilder> rows) {
    int threads = n <= ROWS_AT_ONCE ? 1 : OrderedTasks.allCores();
    try (OrderedTasks<ByteBuilder> blocks =
        new OrderedTasks<>(
            threads,
            2 * threads,
            i ->
                i * ROWS_AT_ONCE >= n
                    ? null
                    : () -> {
                      ByteBuilder text = new ByteBuilder();
                      rows.accept(
                          new Span(i * ROWS_AT_ONCE, Math.min(n, (i + 1) * ROWS_AT_ONCE)), text);
                      return text;
                    })) {
      for (ByteBuilder text = blocks.next(); text != null; text = blocks.next()) {
        text.moveTo(out);
      }
    }
  }
}
