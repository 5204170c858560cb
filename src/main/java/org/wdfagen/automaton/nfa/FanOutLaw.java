package org.wdfagen.automaton.nfa;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wdfagen.automaton.matrix.ColumnCounts;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.Span;
import org.wdfagen.random.FactorialLaw;
import org.wdfagen.random.RandomStream;

/**
 * Draws how many pairs of a source and a label have each fan-out from 1 to D.
 *
 * <p>A histogram k with {@code Σ k_i = P} and {@code Σ i·k_i = m} has the weight {@code |O(n,P,σ)|
 * · C(P-σ, m-n+1) · P! / Π k_i!}. With {@code C(nσ, P)} in place of |O|, and for any λ and x, that
 * is proportional to a log-concave factor in P times a Poisson factor {@code (λx^i)^k_i / k_i!} for
 * each i. All but two of these numbers are drawn from their factors. The two sums then give the
 * other two, which are accepted in proportion to their factors. An empty column starts everything
 * afresh. The choice of λ, x and the two only sets the number of tries.
 */
final class FanOutLaw {
  /** The factors must multiply to λ^P·x^m for P up to 2^62, so doubles would not do. */
  private static final MathContext DIGITS = new MathContext(40);

  private static final BigDecimal HALF = new BigDecimal("0.5");

  /**
   * Keeps a mean within the range of doubles. No acceptance test can tell it from a smaller one.
   */
  private static final BigDecimal LEAST_MEAN = new BigDecimal("1e-200");

  /** The tries grow exponentially with the number of columns that are expected to be empty. */
  private static final double MAX_EXPECTED_EMPTY = 3;

  private static final double MAX_LOG_X = 100;

  private final BoundedNfaFamily family;

  /** The factor in P, and then those in k_1 to k_D. */
  private final List<FactorialLaw> factors = new ArrayList<>();

  private final long typicalPairs;

  /** The λ that gives m edges on average for some x, and the mean P that follows. */
  private record Tilt(BigDecimal x, BigDecimal lambda, BigDecimal pairs) {}

  FanOutLaw(BoundedNfaFamily family) {
    this.family = family;
    double low = -MAX_LOG_X;
    double high = MAX_LOG_X;
    for (int i = 0; i < Math.min(64, 12 + BitWidth.of(family.m())); i++) {
      double middle = (low + high) / 2;
      if (wantsMorePairs(tilt(middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    Tilt tilt = tilt(low);
    Span pairs = family.pairs();
    typicalPairs = Math.max(pairs.from(), Math.min(pairs.to() - 1, tilt.pairs.longValue()));
    factors.add(
        new FactorialLaw(
            pairs.from(),
            pairs.to() - 1,
            tilt.lambda,
            Stream.concat(
                    Stream.of(PairCount.zerosOfO(family.n(), family.sigma())),
                    PairCount.choicesOfW(family.n(), family.m(), family.sigma()).stream())
                .toList()));
    BigDecimal mean = tilt.lambda;
    for (int i = 1; i <= family.maxFanOut(); i++) {
      mean = mean.multiply(tilt.x, DIGITS);
      factors.add(
          new FactorialLaw(
              0,
              family.m() / i,
              BigDecimal.ONE.divide(mean.max(LEAST_MEAN), DIGITS),
              List.of(new FactorialLaw.Factorial(0, 1, -1))));
    }
  }

  /** Refuses a family for which the draw would take too long. */
  FanOutLaw checked() {
    refuseIf(
        ColumnCounts.expectedEmpty(family.n(), typicalPairs, family.sigma()) > MAX_EXPECTED_EMPTY,
        "with a limit on the fan-out, %s edges are too few for %s labels, as most draws would leave one unused: use fewer labels, or more edges"
            .formatted(family.m(), family.sigma()));
    return this;
  }

  /**
   * Which of P, k_1 and k_2 varies least, as 0, 1 or 2. Solving for that one would seldom succeed.
   */
  int narrowest() {
    return Stream.of(2, 0, 1)
        .min(Comparator.comparingLong(i -> factors.get(i).width()))
        .orElseThrow();
  }

  /** P and then k_1 to k_D, given which of the first three is drawn and not solved for. */
  long[] draw(RandomStream random, int drawn) {
    long[] k = new long[factors.size()];
    long[] columns = new long[family.sigma() + 1];
    boolean accepted;
    do {
      accepted =
          propose(random, drawn, k)
              && IntStream.range(0, 3)
                  .allMatch(i -> i == drawn || factors.get(i).accept(random, k[i]))
              && ColumnCounts.spread(random, family.n(), k[0], columns);
    } while (!accepted);
    return k;
  }

  private boolean propose(RandomStream random, int drawn, long[] k) {
    long edges = family.m();
    long pairs = 0;
    for (int i = 3; i < k.length && edges >= 0; i++) {
      k[i] = factors.get(i).draw(random);
      edges -= i * k[i];
      pairs += k[i];
    }
    // What is left: k_1 + 2·k_2 = edges, and k_1 + k_2 = P - pairs.
    long value = factors.get(drawn).draw(random);
    k[2] = drawn == 2 ? value : drawn == 1 ? (edges - value) / 2 : edges - (value - pairs);
    if (k[2] < 0 || edges < 0 || k[2] > edges / 2) {
      return false;
    }
    k[1] = edges - 2 * k[2];
    k[0] = pairs + k[1] + k[2];
    return k[drawn] == value;
  }

  private Tilt tilt(double logX) {
    BigDecimal x = new BigDecimal(StrictMath.exp(logX), DIGITS);
    BigDecimal pairs = BigDecimal.ZERO;
    BigDecimal edges = BigDecimal.ZERO;
    for (long i = family.maxFanOut(); i >= 1; i--) {
      pairs = pairs.add(BigDecimal.ONE, DIGITS).multiply(x, DIGITS);
      edges = edges.add(BigDecimal.valueOf(i), DIGITS).multiply(x, DIGITS);
    }
    BigDecimal lambda = BigDecimal.valueOf(family.m()).divide(edges, DIGITS);
    return new Tilt(x, lambda, lambda.multiply(pairs, DIGITS));
  }

  /** Whether the factor in P still rises at the mean P. */
  private boolean wantsMorePairs(Tilt tilt) {
    BigDecimal zeros =
        BigDecimal.valueOf(family.n() * family.sigma()).subtract(tilt.pairs).add(HALF);
    BigDecimal bits = tilt.pairs.subtract(BigDecimal.valueOf(family.sigma())).add(HALF);
    BigDecimal steps = bits.subtract(BigDecimal.valueOf(family.m() - family.n() + 1));
    return steps.signum() <= 0 || zeros.multiply(bits).compareTo(tilt.lambda.multiply(steps)) > 0;
  }
}
