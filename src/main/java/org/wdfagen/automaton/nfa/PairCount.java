package org.wdfagen.automaton.nfa;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wdfagen.automaton.matrix.ColumnCounts;
import org.wdfagen.automaton.matrix.TruncatedBinomial;
import org.wdfagen.bits.Search;
import org.wdfagen.random.FactorialLaw;
import org.wdfagen.random.RandomStream;

/**
 * Draws the number d = m - r of an NFA's distinct pairs. Its weight is {@code |O(n,d,σ)| · g(d)},
 * where {@code g(d) = C(m-1, d-1) · C(d-σ, m-n+1)} counts the vectors R and W. Both methods draw
 * from exactly that law.
 */
enum PairCount {
  /** Proposes d as if columns could be empty, spreads its ones, and starts afresh if one is. */
  SPLITS {
    @Override
    long draw(RandomStream random, NfaFamily family) {
      FactorialLaw proposal = proposal(family);
      long[] counts = new long[family.sigma() + 1];
      long pairs;
      do {
        pairs = proposal.draw(random);
      } while (!ColumnCounts.spread(random, family.n(), pairs, counts));
      return pairs;
    }
  },

  /**
   * The sum of σ zero-truncated binomials with odds θ has weight {@code |O| · θ^d}, and is accepted
   * in proportion to {@code g(d) / θ^d}. That is right for any θ; this one makes both peak
   * together.
   */
  HISTOGRAM {
    @Override
    long draw(RandomStream random, NfaFamily family) {
      FactorialLaw vectors = law(family, 1, vectors(family));
      long peak =
          Search.first(
              family.pairs().from(),
              family.pairs().to() - 1,
              d -> vectors.logStep(d) <= StrictMath.log(column(family, d).odds()));
      TruncatedBinomial column = column(family, peak);
      FactorialLaw acceptance = law(family, column.odds(), vectors(family));
      List<Long> histogram = new ArrayList<>();
      long pairs;
      do {
        pairs = column.drawHistogram(random, family.sigma(), histogram);
      } while (!acceptance.accept(random, pairs));
      return pairs;
    }
  };

  abstract long draw(RandomStream random, NfaFamily family);

  /** Splits where a typical proposal is expected to leave at most one column empty. */
  static PairCount suitedTo(NfaFamily family) {
    return ColumnCounts.suitedTo(family.n(), proposal(family).mode(), family.sigma())
            == ColumnCounts.SPLITS
        ? SPLITS
        : HISTOGRAM;
  }

  /** The law with {@code C(nσ, d)} in place of |O|. */
  static FactorialLaw proposal(NfaFamily family) {
    List<FactorialLaw.Factorial> factors = new ArrayList<>(vectors(family));
    factors.add(new FactorialLaw.Factorial(0, 1, -1));
    factors.add(zerosOfO(family.n(), family.sigma()));
    return law(family, 1, factors);
  }

  /** The factorials of g that vary with d. */
  private static List<FactorialLaw.Factorial> vectors(NfaFamily family) {
    return Stream.concat(
            Stream.of(
                new FactorialLaw.Factorial(-1, 1, -1),
                new FactorialLaw.Factorial(family.m(), -1, -1)),
            choicesOfW(family.n(), family.m(), family.sigma()).stream())
        .toList();
  }

  private static FactorialLaw law(
      NfaFamily family, double base, List<FactorialLaw.Factorial> factors) {
    return new FactorialLaw(family.pairs().from(), family.pairs().to() - 1, base, factors);
  }

  /** The law of a column's count whose σ-fold sum is about d. */
  private static TruncatedBinomial column(NfaFamily family, long d) {
    double sum =
        Math.max(
            family.sigma() + 0.5, Math.min((double) d, (double) family.n() * family.sigma() - 0.5));
    return TruncatedBinomial.withMean(family.n(), sum / family.sigma());
  }

  /** The factor {@code 1 / (nσ - P)!} of the number of matrices O with P ones. */
  static FactorialLaw.Factorial zerosOfO(long n, int sigma) {
    return new FactorialLaw.Factorial(n * sigma, -1, -1);
  }

  /** The factors of {@code C(P-σ, m-n+1)}, the number of vectors W, that depend on P. */
  static List<FactorialLaw.Factorial> choicesOfW(long n, long m, int sigma) {
    return List.of(
        new FactorialLaw.Factorial(-sigma, 1, 1),
        new FactorialLaw.Factorial(n - 1 - m - sigma, 1, -1));
  }
}
