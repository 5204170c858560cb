package org.wdfagen.random;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.ToLongFunction;
import org.wdfagen.Internal;
import org.wdfagen.bits.Search;

/** A log-concave law on a range, proportional to a ratio of factorials over a power. */
@Internal
public final class FactorialLaw extends LogConcave {
  /** More than ln 2. */
  private static final double HALVED = -0.7;

  /** The factorial of {@code start + direction·x}, to the power 1 or -1. */
  public record Factorial(long start, int direction, int power) {
    long at(long x) {
      return start + direction * x;
    }
  }

  private final long low;
  private final long high;
  private final BigDecimal base;
  private final List<Factorial> factors;
  private final long mode;
  private final double slope;

  /** The law on {@code low..high} of the product of the factorials over {@code base^x}. */
  public FactorialLaw(long low, long high, double base, List<Factorial> factors) {
    this(low, high, new BigDecimal(base), factors);
  }

  /** The same with a base of any precision. */
  public FactorialLaw(long low, long high, BigDecimal base, List<Factorial> factors) {
    this.low = low;
    this.high = high;
    this.base = base;
    this.factors = factors;
    mode = Search.first(low, high, x -> logStep(x) <= 0);
    slope = logProduct(factor -> factor.at(mode) + 1);
  }

  /** {@code ln P(x + 1) - ln P(x)}, for x below the top of the range. */
  public double logStep(long x) {
    return logProduct(factor -> Math.max(factor.at(x), factor.at(x + 1)));
  }

  /** True with the probability of a value over that of the mode. */
  public boolean accept(RandomStream random, long value) {
    return value >= low && value <= high && random.accept(logRatio(value - mode));
  }

  @Override
  public long mode() {
    return mode;
  }

  @Override
  public long width() {
    long width = 1;
    while (Math.max(logRatio(width), logRatio(-width)) > HALVED) {
      width *= 2;
    }
    return width;
  }

  @Override
  protected double logRatio(long offset) {
    if (offset < low - mode || offset > high - mode) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = (double) offset * slope;
    for (Factorial factor : factors) {
      sum += factor.power * LogGamma.curvature(factor.at(mode) + 1, factor.direction * offset);
    }
    return sum;
  }

  /** Near the mode the product is almost 1, so it is worked out exactly before its log is taken. */
  private double logProduct(ToLongFunction<Factorial> term) {
    BigDecimal above = BigDecimal.ONE;
    BigDecimal below = base;
    for (Factorial factor : factors) {
      BigDecimal value = BigDecimal.valueOf(term.applyAsLong(factor));
      if (factor.direction * factor.power > 0) {
        above = above.multiply(value);
      } else {
        below = below.multiply(value);
      }
    }
    double ratio = above.doubleValue() / below.doubleValue();
    return ratio < 0.5
        ? StrictMath.log(ratio)
        : StrictMath.log1p(above.subtract(below).doubleValue() / below.doubleValue());
  }
}
