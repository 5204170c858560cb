package org.wdfagen.graph;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Span;
import org.wdfagen.util.io.Heap;

/**
 * The final states of an automaton.
 *
 * @param count how many there are
 * @param hasFirst whether state 0 is one of them
 * @param marks lists them
 */
public record FinalStates(long count, boolean hasFirst, Marks marks) implements Serializable {
  /** Lists the final states of any range, on any machine. */
  @FunctionalInterface
  public interface Marks extends Serializable {
    /** Passes those in a range to an action, in order. The range may end past the last state. */
    void forEach(Span states, LongConsumer action);
  }

  /** Passes each of them to an action, in order. */
  public Consumer<LongConsumer> ascending() {
    return action -> marks.forEach(new Span(0, Long.MAX_VALUE), action);
  }

  /** Each of n states. */
  public static FinalStates all(long n) {
    return new FinalStates(
        n,
        n > 0,
        (states, action) ->
            LongStream.range(states.from(), Math.min(n, states.to())).forEach(action));
  }

  /** The states, out of n, that a source lists in any order. */
  public static FinalStates of(long n, Consumer<LongConsumer> listed) {
    RankedBits marks = marked(n, listed);
    return new FinalStates(marks.ones(), marks.get(0), new Held(marks, n));
  }

  private record Held(RankedBits bits, long n) implements Marks {
    @Override
    public void forEach(Span states, LongConsumer action) {
      bits.forEach(states.intersect(new Span(0, n)), action);
    }
  }

  /** The heap that they take, which is none if they follow from a seed. */
  public long bytes() {
    return marks instanceof Held held ? RankedBits.bytes(held.n) : 0;
  }

  /** The same as a counted bitmap. */
  public static RankedBits marked(long n, Consumer<LongConsumer> listed) {
    Heap.require(RankedBits.bytes(n), "marking the final states among " + n);
    RankedBits marks = new RankedBits(n);
    listed.accept(marks::set);
    return marks.counted();
  }

  /**
   * The final states after a renaming that keeps n of the {@code before} states.
   *
   * @param name gives each state's new name, or -1 if it is not kept
   */
  public FinalStates renamed(long before, long n, LongUnaryOperator name) {
    if (count == before) {
      return all(n);
    }
    return of(
        n,
        mark ->
            ascending()
                .accept(
                    state -> {
                      long renamed = name.applyAsLong(state);
                      if (renamed >= 0) {
                        mark.accept(renamed);
                      }
                    }));
  }
}
