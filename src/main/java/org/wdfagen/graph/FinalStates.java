package org.wdfagen.graph;

import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.wdfagen.Internal;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.util.io.Heap;

/**
 * The final states of an automaton.
 *
 * @param count how many there are
 * @param hasFirst whether state 0 is one of them
 * @param ascending passes each of them to an action, in order
 */
@Internal
public record FinalStates(long count, boolean hasFirst, Consumer<LongConsumer> ascending) {
  /** Each of n states. */
  public static FinalStates all(long n) {
    return new FinalStates(n, n > 0, action -> LongStream.range(0, n).forEach(action));
  }

  /** The states, out of n, that a source lists in any order. */
  public static FinalStates of(long n, Consumer<LongConsumer> listed) {
    RankedBits marks = marked(n, listed);
    return new FinalStates(marks.ones(), marks.get(0), marks::forEach);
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
            ascending.accept(
                state -> {
                  long renamed = name.applyAsLong(state);
                  if (renamed >= 0) {
                    mark.accept(renamed);
                  }
                }));
  }
}
