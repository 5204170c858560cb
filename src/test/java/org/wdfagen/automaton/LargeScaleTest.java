package org.wdfagen.automaton;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.random.Shufflers;
import org.wdfagen.testing.Evidence;

/**
 * Moments of automata with 10^8 edges, and 10^9 in the deep run. False alarms: see {@link
 * Evidence}.
 */
@Tag("evidence")
class LargeScaleTest {
  private static final int SCALE = Evidence.size(1, 10);
  private static final Family DENSE = new Family(SCALE * (3L << 20), SCALE * 100_000_000L, 128);
  private static final Family MIDDLING = new Family(SCALE * (3L << 24), SCALE * 100_000_000L, 256);
  private static final Family SPARSE =
      new Family(SCALE * (3L << 23), SCALE * 100_000_000L, 1 << 14);

  /** The ones of a bit vector, counted in cells of {@code 2^bits} positions, and their gaps. */
  private static final class Vector {
    final int[] cells;
    final int bits;
    final long length;
    final double density;
    final Moments gaps;
    long previous = -1;

    Vector(long length, long ones) {
      this.length = length;
      density = (double) ones / length;
      bits = 64 - Long.numberOfLeadingZeros((long) (16 / density));
      cells = new int[(int) (length >>> bits) + 1];
      gaps = Moments.gaps(density);
    }

    void add(long position) {
      cells[(int) (position >>> bits)]++;
      gaps.add(position - previous);
      previous = position;
    }

    /** Windows of {@code width} cells, one in each {@code stride}, from cell {@code first}. */
    Moments windows(int first, int width, int stride) {
      Moments moments = Moments.window((double) ((long) width << bits), length, density);
      for (int at = first; at + width < cells.length; at += stride) {
        moments.add(sum(at, width));
      }
      return moments;
    }

    long sum(int from, int width) {
      long sum = 0;
      for (int i = from; i < from + width; i++) {
        sum += cells[i];
      }
      return sum;
    }

    double standardized(int window, int width) {
      double expected = ((long) width << bits) * density;
      return (sum(window * width, width) - expected) / Math.sqrt(expected * (1 - density));
    }
  }

  private record Drawn(Vector o, Vector w) {
    static Drawn of(SeededAutomaton automaton) {
      Family family = automaton.family();
      long n = family.n();
      Vector o = new Vector(n * family.sigma(), family.m());
      Vector w = new Vector(family.m() - family.sigma(), n - family.sigma() - 1);
      long[] state = {0, -1, 0};
      EdgeConsumer sink =
          (src, label, dst) -> {
            o.add(label * n + src);
            if (label == state[1] && dst > state[2]) {
              w.add(state[0] - label - 1);
            }
            state[0]++;
            state[1] = label;
            state[2] = dst;
          };
      automaton.edges().drain(new EdgeBatch(), batch -> batch.forEach(sink));
      return new Drawn(o, w);
    }
  }

  static Stream<Arguments> automata() {
    Stream<Arguments> tuned =
        Stream.of(DENSE, MIDDLING, SPARSE).map(family -> Arguments.of(family, Sampler.TUNED));
    return Stream.concat(tuned, Stream.of(Arguments.of(DENSE, Sampler.HIDDEN_SHUFFLE)));
  }

  @ParameterizedTest
  @MethodSource("automata")
  @Tag("slow")
  void windowsGapsAndDegreesHaveTheRightMoments(Family family, Sampler sampler) {
    String name = family + ", " + sampler;
    Drawn drawn = Drawn.of(SeededAutomaton.of(family, 11, sampler));
    check(name + ", O", drawn.o);
    check(name + ", W", drawn.w);
    drawn.o.gaps.accept(name + ", gaps between sources");
    drawn.w.gaps.accept(name + ", in-degrees");
    checkIndependent(name + ", O and I", drawn.o, drawn.w);
  }

  /** O, R and W are read back from the edges, by the bijection of docs/method.md. */
  @ParameterizedTest
  @CsvSource({"50000000,4", "3145728,128"})
  void anNfasThreeVectorsAreUniformAndIndependent(long states, int sigma) {
    long n = SCALE * states;
    long m = SCALE * 100_000_000L;
    SeededNfa nfa = SeededNfa.of(n, m, sigma, 13);
    long pairs = m - nfa.repeats();
    Vector o = new Vector(n * sigma, pairs);
    Vector r = new Vector(m - 1, nfa.repeats());
    Vector w = new Vector(pairs - sigma, n - 1 - sigma - nfa.repeats());
    long[] seen = {0, 0};
    long[] last = {-1, -1, 0};
    EdgeConsumer sink =
        (src, label, dst) -> {
          if (src == last[0] && label == last[1]) {
            r.add(seen[0] - 1);
          } else {
            o.add(label * n + src);
            if (label == last[1] && dst > last[2]) {
              w.add(seen[1] - label - 1);
            }
            seen[1]++;
          }
          seen[0]++;
          last[0] = src;
          last[1] = label;
          last[2] = dst;
        };
    nfa.edges().drain(new EdgeBatch(), batch -> batch.forEach(sink));
    String name = "NFA " + nfa.sizes();
    Map.of("O", o, "R", r, "W", w)
        .forEach(
            (letter, vector) -> {
              check(name + ", " + letter, vector);
              vector.gaps.accept(name + ", gaps of " + letter);
            });
    checkIndependent(name + ", O and R", o, r);
    checkIndependent(name + ", O and W", o, w);
    checkIndependent(name + ", R and W", r, w);
  }

  @Test
  void neighbouringSeedsAreIndependent() {
    Drawn one = Drawn.of(SeededAutomaton.of(DENSE, 20, Sampler.TUNED));
    Drawn next = Drawn.of(SeededAutomaton.of(DENSE, 21, Sampler.TUNED));
    checkIndependent("O of seeds 20 and 21", one.o, next.o);
    checkIndependent("W of seeds 20 and 21", one.w, next.w);
    Evidence.reject("a seed against itself", correlation(one.o, one.o, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "32000000,1023999999,128",
    "1000000000000,32000000000000,128",
    "4503599627370496,2305843009213693952,1024"
  })
  void columnCountsHaveTheRightMoments(long n, long m, int sigma) {
    Moments counts = Moments.window(n, (double) n * sigma, (double) m / n / sigma);
    for (int seed = 0; seed < Evidence.size(100, 5000); seed++) {
      SeededAutomaton automaton = SeededAutomaton.of(n, m, sigma, seed);
      IntStream.range(0, sigma)
          .forEach(j -> counts.add(automaton.labelStart(j + 1) - automaton.labelStart(j)));
    }
    counts.accept("column counts at m=" + m);
  }

  @Test
  void evenSplitsAreRejected() {
    Drawn drawn = Drawn.of(SeededAutomaton.draw(DENSE, 12, Shufflers.evenSplits(1 << 18), null));
    int leaf = 1 << (18 - drawn.o.bits);
    Evidence.reject(
        "even splits, variance of leaf-sized windows",
        drawn.o.windows(0, leaf, leaf).varianceFit());
  }

  private static void check(String name, Vector vector) {
    for (int width = 1; width < vector.cells.length / 80; width *= 8) {
      long positions = (long) width << vector.bits;
      vector.windows(0, width, width).accept(name + ", windows of " + positions);
      if (width > 1) {
        // Leaves end at multiples of powers of two, so some of these strides meet only borders.
        vector
            .windows(width - 1, 1, width)
            .accept(name + ", just before multiples of " + positions);
        vector.windows(width, 1, width).accept(name + ", just after multiples of " + positions);
        vector.windows(width - 1, 2, width).accept(name + ", across multiples of " + positions);
      }
    }
  }

  private static void checkIndependent(String name, Vector a, Vector b) {
    for (int width = 1; width < Math.min(a.cells.length, b.cells.length) / 200; width *= 32) {
      Evidence.accept(name + ", correlation over " + width + " cells", correlation(a, b, width));
    }
  }

  private static double correlation(Vector a, Vector b, int width) {
    int windows = (Math.min(a.cells.length, b.cells.length) - 1) / width;
    double sum =
        IntStream.range(0, windows)
            .mapToDouble(i -> a.standardized(i, width) * b.standardized(i, width))
            .sum();
    return Evidence.normal(sum / Math.sqrt(windows));
  }
}
