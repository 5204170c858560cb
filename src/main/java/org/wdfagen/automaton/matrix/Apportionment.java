package org.wdfagen.automaton.matrix;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Span;

/** Shares a total in proportion to weights, by largest remainder, with ties to the lower index. */
public final class Apportionment {
  /**
   * Shares are rounded to two words of this many bits, so that weights such as 1/3, given to 256
   * bits, tie exactly.
   */
  private static final int WORD_BITS = 63;

  /** The shares that a search for valid totals may compute. */
  private static final int SEARCH_SHARES = 1 << 18;

  private final int size;
  private final IntFunction<BigInteger> weight;
  private final BigInteger sum;

  public Apportionment(int size, IntFunction<BigInteger> weight) {
    this.size = size;
    this.weight = weight;
    sum = IntStream.range(0, size).mapToObj(weight).reduce(BigInteger.ZERO, BigInteger::add);
  }

  public long[] shares(long total) {
    BigInteger scaled = BigInteger.valueOf(total).shiftLeft(2 * WORD_BITS);
    long[] shares = new long[size];
    long[] remainders = new long[3 * size];
    long left = total;
    for (int j = 0; j < size; j++) {
      BigInteger share = scaled.multiply(weight.apply(j)).add(sum.shiftRight(1)).divide(sum);
      shares[j] = share.shiftRight(2 * WORD_BITS).longValueExact();
      left -= shares[j];
      // Complemented, so that the largest remainder sorts first.
      remainders[3 * j] = ~share.shiftRight(WORD_BITS).longValue() & Long.MAX_VALUE;
      remainders[3 * j + 1] = ~share.longValue() & Long.MAX_VALUE;
      remainders[3 * j + 2] = j;
    }
    RadixSort.sort(remainders, 3);
    for (int i = 0; i < left; i++) {
      shares[(int) remainders[3 * i + 2]]++;
    }
    return shares;
  }

  /** The first index whose share is below 1 or above its limit. */
  public static OptionalInt firstInvalid(long[] shares, IntToLongFunction limit) {
    return IntStream.range(0, shares.length)
        .filter(j -> shares[j] < 1 || shares[j] > limit.applyAsLong(j))
        .findFirst();
  }

  /**
   * A range of totals, from {@code least} up, that all give valid shares, if one is found. A share
   * can fall as the total rises, so other totals may be valid too.
   */
  public Optional<Span> validTotals(long least, IntToLongFunction limit) {
    BigInteger low = BigInteger.valueOf(least);
    BigInteger high = BigInteger.valueOf(Columns.MAX_CELLS);
    for (int j = 0; j < size; j++) {
      BigInteger own = weight.apply(j);
      if (own.signum() == 0) {
        return Optional.empty();
      }
      low = low.max(sum.subtract(BigInteger.ONE).divide(own).add(BigInteger.ONE));
      high = high.min(sum.multiply(BigInteger.valueOf(limit.applyAsLong(j))).divide(own));
    }
    // From low to high no rounding can hurt. Beyond them it may still go the right way.
    LongPredicate valid = total -> total >= least && firstInvalid(shares(total), limit).isEmpty();
    int steps = Math.max(2, SEARCH_SHARES / size);
    long top = high.longValue();
    OptionalLong start =
        low.compareTo(high) <= 0
            ? OptionalLong.of(low.longValue())
            : LongStream.range(0, steps)
                .map(i -> top + (i % 2 == 0 ? i / 2 : ~(i / 2)))
                .filter(valid)
                .findFirst();
    if (start.isEmpty()) {
      return Optional.empty();
    }
    long from = start.getAsLong();
    long to = low.compareTo(high) <= 0 ? top : from;
    return Optional.of(
        new Span(
            from - LongStream.rangeClosed(1, steps).takeWhile(i -> valid.test(from - i)).count(),
            to + 1 + LongStream.rangeClosed(1, steps).takeWhile(i -> valid.test(to + i)).count()));
  }
}
