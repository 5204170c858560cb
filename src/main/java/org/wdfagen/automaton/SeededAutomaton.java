package org.wdfagen.automaton;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.matrix.ColumnCounts;
import org.wdfagen.automaton.matrix.LabelsUsed;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;

/**
 * The uniformly drawn Wheeler DFA that a family, a seed and a sampler stand for.
 *
 * <pre>{@code
 * SeededAutomaton automaton = SeededAutomaton.of(1_000_000, 8_000_000, 128, 42);
 * automaton.edges(new EdgeRange(0, 10)).forEach((src, label, dst) -> System.out.println(dst));
 * }</pre>
 *
 * <p>It holds one number for each label and computes edges on demand. It is immutable, and any
 * number of threads may use it.
 */
public final class SeededAutomaton implements WheelerAutomaton, Drawn {
  private static final long serialVersionUID = 1;

  /**
   * Where σ exceeds n/2, the tries of {@link LabelsUsed} grow with n, and each costs a pass over
   * the columns.
   */
  private static final long MAX_STATES_WITH_LARGE_ALPHABET = 1 << 16;

  private final Family family;
  private final SplitTreeSampler trees;

  private SeededAutomaton(Family family, SplitTreeSampler trees) {
    this.family = family;
    this.trees = trees;
  }

  /**
   * The automaton of D(n, m, σ) that the default sampler gives for a seed.
   *
   * @throws UsageException if the family is empty or past the limits
   */
  public static SeededAutomaton of(long n, long m, int sigma, long seed) {
    return of(new Family(n, m, sigma), seed, Sampler.TUNED);
  }

  /**
   * The automaton of a family that a sampler gives for a seed. It takes time linear in σ.
   *
   * @throws UsageException if labels may go unused, σ exceeds n/2 and n exceeds 65,536
   */
  public static SeededAutomaton of(Family family, long seed, Sampler sampler) {
    return draw(family, seed, sampler.shuffler(), null);
  }

  /**
   * The automaton with given label counts, and possibly runs or dead ends, that a sampler gives for
   * a seed.
   */
  public static SeededAutomaton constrained(ConstrainedFamily family, long seed, Sampler sampler) {
    return draw(family, seed, sampler.shuffler());
  }

  static SeededAutomaton draw(ConstrainedFamily constrained, long seed, Shuffler shuffler) {
    Family family = constrained.family();
    return new SeededAutomaton(
        family,
        constrained.sampler(Key.of(seed, family.n(), family.m(), family.sigma()), shuffler));
  }

  /** Refuses at once a family that {@link #of(Family, long, Sampler)} would refuse. */
  @Internal
  public static void checkDrawable(Family family) {
    if (family.allowUnusedLabels()
        && 2L * family.sigma() > family.n()
        && family.n() > MAX_STATES_WITH_LARGE_ALPHABET) {
      throw new UsageException(
          "unused labels need σ ≤ n/2 or n ≤ %s (%s): use σ ≤ %s, or have every label used"
              .formatted(MAX_STATES_WITH_LARGE_ALPHABET, family, family.n() / 2));
    }
  }

  /** Draws with any shuffler, and with a given method for the counts or else the suited one. */
  static SeededAutomaton draw(
      Family family, long seed, Shuffler shuffler, @Nullable ColumnCounts method) {
    checkDrawable(family);
    long n = family.n();
    long m = family.m();
    int sigma = family.sigma();
    Key key = Key.of(seed, n, m, sigma);
    int used =
        family.allowUnusedLabels()
            ? LabelsUsed.draw(
                key.stream(Purpose.LABELS_USED.id()), new SplitTreeSampler.Shape(n, m, sigma))
            : sigma;
    int[] labels = null;
    if (used < sigma) {
      long[] chosen = new long[used];
      TreeCursor choice = new TreeCursor();
      choice.seekOne(new SplitTree(key, Purpose.LABEL_CHOICE.id(), 0, sigma, used, shuffler), 0);
      choice.readOnes(chosen, 0, used);
      labels = Arrays.stream(chosen).mapToInt(Math::toIntExact).toArray();
    }
    SplitTreeSampler.Shape matrix = new SplitTreeSampler.Shape(n, m, used);
    return new SeededAutomaton(
        family, SplitTreeSampler.draw(key, shuffler, matrix, n - 1, labels, method));
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    return SeededCursor.of(trees, sizes().check(range));
  }

  @Override
  public long edgesBefore(int label, long src) {
    Objects.checkIndex(label, family.sigma());
    Objects.checkIndex(src, family.n() + 1);
    return navigator().edgesBelow(label * family.n() + src);
  }

  @Override
  public long edgesEnteringBelow(long state) {
    Objects.checkIndex(state, family.n() + 1);
    return navigator().edgesEnteringBelow(state);
  }

  @Internal
  @Override
  public Navigator navigator() {
    return trees.navigator();
  }

  @Internal
  @Override
  public long labelStart(int label) {
    return trees.labelStart(label);
  }

  @Internal
  @Override
  public int labelOf(long edge) {
    return trees.labelOf(edge);
  }

  @Internal
  @Override
  public SeededAutomaton restrictTo(EdgeRange range) {
    sizes().check(range);
    return new SeededAutomaton(family, trees.around(range.from(), range.to()));
  }
}
