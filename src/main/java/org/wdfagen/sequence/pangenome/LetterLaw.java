package org.wdfagen.sequence.pangenome;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.wdfagen.bits.Span;
import org.wdfagen.random.RandomStream;

/** Draws letters in proportion to their weights, and substitutes them. */
final class LetterLaw implements Serializable {
  private static final long serialVersionUID = 1;

  private final String letters;

  /** The sum of the weights up to each letter. */
  private final long[] limits;

  LetterLaw(String letters, List<BigInteger> weights) {
    this.letters = letters;
    // Weights in the same proportion give the same letters.
    BigInteger divisor = weights.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    limits =
        weights.stream().mapToLong(weight -> weight.divide(divisor).longValueExact()).toArray();
    Arrays.parallelPrefix(limits, Long::sum);
  }

  String letters() {
    return letters;
  }

  /**
   * Puts some places of a stream's letters, which start at {@code first}, into a text that starts
   * at {@code origin}.
   */
  void fill(RandomStream random, long first, Span places, byte[] text, long origin) {
    byte[] names = letters.getBytes(US_ASCII);
    for (long at = first; at < places.to(); at++) {
      long drawn = random.below(limits[limits.length - 1]);
      // Counting has no branch to mispredict.
      int letter = 0;
      for (long limit : limits) {
        letter += (int) ((limit - 1 - drawn) >>> 63);
      }
      if (at >= places.from()) {
        text[(int) (at - origin)] = names[letter];
      }
    }
  }

  /**
   * How far a substitution moves a letter round the alphabet, so that it becomes a uniform other
   * one.
   */
  int drawShift(RandomStream random) {
    return 1 + (int) random.below(letters.length() - 1L);
  }

  void shift(byte[] text, int at, int by) {
    text[at] = (byte) letters.charAt((letters.indexOf(text[at]) + by) % letters.length());
  }
}
