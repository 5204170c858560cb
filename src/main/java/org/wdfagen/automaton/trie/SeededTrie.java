package org.wdfagen.automaton.trie;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.Objects;
import org.wdfagen.Internal;
import org.wdfagen.automaton.ConstrainedFamily;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.WheelerAutomaton;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.Shuffler;

/**
 * The uniformly drawn trie that n, σ, a seed and a sampler stand for: a Wheeler DFA with n-1 edges
 * whose source reaches every state. All σ labels occur. It is built in memory, and then holds four
 * bytes a node. It is immutable, and any number of threads may use it.
 */
public final class SeededTrie implements WheelerAutomaton, Drawn {
  private static final long serialVersionUID = 1;

  /** The most nodes. More could not be sent to an executor in one piece. */
  public static final int MAX_NODES = 500_000_000;

  private final Family family;

  /** O was drawn with these column counts, which no rotation or sort changes. */
  private final SplitTreeSampler columns;

  /** The source of each edge from {@code first} on, after one unused entry. */
  private final int[] srcs;

  private final long first;

  private SeededTrie(Family family, SplitTreeSampler columns, int[] srcs, long first) {
    this.family = family;
    this.columns = columns;
    this.srcs = srcs;
    this.first = first;
  }

  /**
   * Draws a trie, in about 16 bytes a node.
   *
   * @throws UsageException unless 1 ≤ σ &lt; n ≤ {@link #MAX_NODES}
   */
  public static SeededTrie of(long n, int sigma, long seed, Sampler sampler) {
    return draw(n, sigma, seed, sampler.shuffler());
  }

  /**
   * Draws a trie with given label counts, and possibly a given number of leaves.
   *
   * @throws UsageException unless the family has n-1 edges, leaves runs free, and n ≤ {@link
   *     #MAX_NODES}
   */
  public static SeededTrie constrained(ConstrainedFamily family, long seed, Sampler sampler) {
    return draw(family, seed, sampler.shuffler());
  }

  /** Rotating the rows of O keeps its column counts and dead ends, but not its runs. */
  static SeededTrie draw(ConstrainedFamily constrained, long seed, Shuffler shuffler) {
    Family family = constrained.family();
    refuseIf(
        family.m() != family.n() - 1 || constrained.runs().length > 0,
        "a trie has n-1 edges, and its runs cannot be fixed: use m = n-1, and no runs");
    checkNodes(family.n());
    return build(family, constrained.sampler(key(family, seed), shuffler));
  }

  private static Key key(Family family, long seed) {
    return Key.of(seed, family.n(), family.m(), family.sigma()).derive(Purpose.TRIE.id(), 0);
  }

  private static SeededTrie build(Family family, SplitTreeSampler o) {
    return new SeededTrie(family, o, TrieDraw.parentRanks(o, (int) family.n(), family.sigma()), 0);
  }

  /** Refuses a number of nodes that cannot be drawn. */
  @Internal
  public static void checkNodes(long n) {
    refuseIf(
        n > MAX_NODES,
        "a trie is built in memory, and n ≤ "
            + MAX_NODES
            + " does not hold (n="
            + n
            + "): use fewer nodes");
  }

  static SeededTrie draw(long n, int sigma, long seed, Shuffler shuffler) {
    Family.checkEveryLabelFits(n, sigma);
    checkNodes(n);
    Family family = new Family(n, n - 1, sigma);
    return build(
        family,
        SplitTreeSampler.draw(
            key(family, seed),
            shuffler,
            new SplitTreeSampler.Shape(n, family.m(), family.sigma()),
            n - 1,
            null,
            null));
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    long[] next = {sizes().check(range).from()};
    return batch -> {
      long end = Math.min(range.to(), next[0] + batch.capacity());
      batch.reset(0);
      while (next[0] < end) {
        int label = labelOf(next[0]);
        for (long stop = Math.min(end, labelStart(label + 1)); next[0] < stop; next[0]++) {
          batch.add(src(next[0]), label, next[0] + 1);
        }
      }
      return batch.size() > 0;
    };
  }

  @Override
  public long edgesBefore(int label, long src) {
    Objects.checkIndex(label, family.sigma());
    Objects.checkIndex(src, family.n() + 1);
    return Search.first(
        Math.max(first, labelStart(label)),
        Math.min(first + srcs.length - 1, labelStart(label + 1)),
        edge -> src(edge) >= src);
  }

  @Override
  public long edgesEnteringBelow(long state) {
    return Math.max(0, Objects.checkIndex(state, family.n() + 1) - 1);
  }

  @Internal
  @Override
  public long labelStart(int label) {
    return columns.labelStart(label);
  }

  @Internal
  @Override
  public int labelOf(long edge) {
    return columns.labelOf(edge);
  }

  @Internal
  @Override
  public SeededTrie restrictTo(EdgeRange range) {
    return new SeededTrie(
        family,
        columns.around(range.from(), range.to()),
        Arrays.copyOfRange(srcs, (int) (range.from() - first), (int) (range.to() - first) + 1),
        range.from());
  }

  @Internal
  @Override
  public boolean isStored() {
    return true;
  }

  private int src(long edge) {
    return srcs[(int) (edge - first) + 1];
  }
}
