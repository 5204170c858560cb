package org.wdfagen.automaton.matrix;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The pool of rows from which the columns of a family with dead ends are proposed.
 *
 * <p>Independent uniform columns in any pool of N ≥ k rows, given that they cover exactly k rows,
 * are uniform on those. So N only decides how many proposals are rejected. It is the least size at
 * which k - ½ or more rows are expected to be covered. Decimal arithmetic gives the same N on every
 * JVM.
 *
 * @param size N
 * @param counts the number of ones in each column
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowPool(BigInteger size, long[] counts) {
  private static final MathContext DIGITS = new MathContext(48);
  private static final BigDecimal HALF = new BigDecimal("0.5");

  /** The pool for columns that are to cover a given number of rows. */
  public static RowPool of(long[] counts, long rows) {
    BigInteger low = BigInteger.valueOf(rows);
    BigInteger ones = BigInteger.valueOf(Arrays.stream(counts).sum());
    // Fewer than m²/2N ones are expected to fall into rows that are already covered.
    BigInteger high =
        ones.pow(2)
            .divide(ones.subtract(low).shiftLeft(1).add(BigInteger.ONE))
            .add(BigInteger.ONE)
            .max(low);
    while (low.compareTo(high) < 0) {
      BigInteger middle = low.add(high).shiftRight(1);
      if (new RowPool(middle, counts).covers(rows)) {
        high = middle;
      } else {
        low = middle.add(BigInteger.ONE);
      }
    }
    return new RowPool(low, counts);
  }

  /** For each number of columns from 0 to σ, the rows that they are expected to cover. */
  public BigDecimal[] expectedCovers() {
    BigDecimal pool = new BigDecimal(size);
    BigDecimal[] covers = new BigDecimal[counts.length + 1];
    covers[0] = BigDecimal.ZERO;
    for (int j = 0; j < counts.length; j++) {
      covers[j + 1] =
          covers[j].add(
              pool.subtract(covers[j]).multiply(BigDecimal.valueOf(counts[j])).divide(pool, DIGITS),
              DIGITS);
    }
    return covers;
  }

  /** Whether the columns are expected to cover at least a given number of rows, less a half. */
  boolean covers(long rows) {
    return expectedCovers()[counts.length].add(HALF).compareTo(BigDecimal.valueOf(rows)) >= 0;
  }
}
