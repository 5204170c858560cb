package org.wdfagen.random;

import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.wdfagen.Internal;

/**
 * A uniform k-subset of {@code 0..N-1} in ascending order and constant space: Shekelyan and
 * Cormode, "Sequential Random Sampling Revisited: Hidden Shuffle Method", AISTATS 2021.
 *
 * <p>It simulates the first k swaps of a Fisher-Yates shuffle, which leave the sample in the k
 * "low" places. Positions are mirrored, so the low places are the last k. The order statistics are
 * doubles: the bias of a position is about N/2^53, so keep N far below 2^53.
 */
public final class HiddenShuffle implements PrimitiveIterator.OfLong {
  private final RandomStream random;
  private final long population;
  private final long highPlaces;
  private long highSwaps;
  private long lowItems;
  private long lowPlace;
  private double orderStatistic = 1;
  private long previous = -1;
  private long remaining;

  /** The subset of {@code size} out of {@code population} positions that a seed gives. */
  public HiddenShuffle(long population, long size, long seed) {
    this(Key.of(seed, population, size, 0).stream(0), population, size);
    if (size < 0 || size > population) {
      throw new IllegalArgumentException(
          "a subset of " + population + " positions cannot have " + size);
    }
  }

  /** A subset drawn from a given stream. */
  @Internal
  public HiddenShuffle(RandomStream random, long population, long size) {
    this.random = random;
    this.population = population;
    highPlaces = population - size;
    lowPlace = highPlaces;
    lowItems = highPlaces == 0 ? size : countLowSwaps(size);
    highSwaps = size - lowItems;
    remaining = size;
  }

  /**
   * Swap i stays among the low places with probability (k-i)/(N-i). That falls with i, so skip
   * geometrically at the current rate and thin to the true one.
   */
  private long countLowSwaps(long size) {
    long count = 0;
    for (long i = 0; i < size; i++) {
      double rate = (double) (size - i) / (double) (population - i);
      double skip = StrictMath.log(random.unit()) / StrictMath.log1p(-rate);
      if (skip >= (double) (size - i)) {
        break;
      }
      i += (long) skip;
      if (random.unit() * rate <= (double) (size - i) / (double) (population - i)) {
        count++;
      }
    }
    return count;
  }

  @Override
  public boolean hasNext() {
    return remaining > 0;
  }

  @Override
  public long nextLong() {
    if (remaining == 0) {
      throw new NoSuchElementException("the subset is exhausted");
    }
    remaining--;
    // The high swaps hit independent uniform places. A second hit brings back a low item.
    while (highSwaps > 0) {
      orderStatistic *= StrictMath.pow(random.unit(), 1 / (double) highSwaps--);
      long place = Math.max(0, highPlaces - 1 - (long) (orderStatistic * (double) highPlaces));
      if (place > previous) {
        previous = place;
        return place;
      }
      lowItems++;
    }
    // The low items are a uniform subset of the low places.
    while (random.below(population - lowPlace) >= lowItems) {
      lowPlace++;
    }
    lowItems--;
    return lowPlace++;
  }
}
