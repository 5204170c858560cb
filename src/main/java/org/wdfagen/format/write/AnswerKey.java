package org.wdfagen.format.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ForkJoinTask;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;
import org.wdfagen.format.Format;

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
  public void add(long automaton, long n, LongUnaryOperator order, FileStyle style) {
    add(automaton, n, style.statePrefix(), rank -> order.applyAsLong(rank) + style.stateShift());
  }

  /** Adds n states whose names are numbers after a prefix of letters. */
  public void add(long automaton, long n, String letters, LongUnaryOperator order) {
    Bytes.Text prefix = Bytes.Text.of(letters);
    add(
        automaton,
        n,
        (text, rank) -> {
          text.append(prefix);
          text.appendDecimal(order.applyAsLong(rank));
        });
  }

  /** Adds n states that may have any names. */
  public void addNamed(long n, LongFunction<String> order) {
    add(0, n, (text, rank) -> text.append(Bytes.Text.of(Quoting.csv(order.apply(rank)))));
  }

  /** While one block of rows is put together here, another thread does the next. */
  private void add(long automaton, long n, ObjLongConsumer<Bytes> name) {
    Bytes.Text start = Bytes.Text.of(numbered ? automaton + "," : "");
    Bytes one = new Bytes();
    Bytes two = new Bytes();
    for (long first = 0; first < n; first += 2L * ROWS_AT_ONCE) {
      Span next =
          new Span(Math.min(n, first + ROWS_AT_ONCE), Math.min(n, first + 2L * ROWS_AT_ONCE));
      ForkJoinTask<?> other = ForkJoinTask.adapt(() -> rows(start, next, name, two));
      if (!next.isEmpty()) {
        other = other.fork();
      }
      rows(start, new Span(first, next.from()), name, one);
      one.moveTo(out);
      if (!next.isEmpty()) {
        other.join();
        two.moveTo(out);
      }
    }
  }

  private static void rows(Bytes.Text start, Span ranks, ObjLongConsumer<Bytes> name, Bytes text) {
    for (long rank = ranks.from(); rank < ranks.to(); rank++) {
      text.append(start);
      text.reserve(2 * Bytes.MAX_DIGITS);
      text.appendDecimal(rank);
      text.appendBinary(',', 1);
      name.accept(text, rank);
      text.appendBinary('\n', 1);
    }
  }
}
