package org.wdfagen.automaton.nfa;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Navigator;
import org.wdfagen.automaton.Purpose;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.Trees;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeQuery;

/**
 * The uniformly drawn Wheeler NFA that a family, a seed and a sampler stand for.
 *
 * <p>It is a triple (O, R, W): O and W give a DFA's edges, one for each pair of a source and a
 * label, and R tells which edges repeat the pair before them, with the next target. It holds one
 * number for each label and computes edges on demand. It is immutable, and any number of threads
 * may use it.
 */
public final class SeededNfa implements Drawn {
  private static final long serialVersionUID = 1;
  private final NfaFamily family;
  private final Trees pairs;

  /** Bit e is set if edge e + 1 is a repeat. */
  private final SplitTree repeats;

  private SeededNfa(NfaFamily family, Trees pairs, SplitTree repeats) {
    this.family = family;
    this.pairs = pairs;
    this.repeats = repeats;
  }

  /**
   * The NFA with any number of repeats that the default sampler gives for a seed.
   *
   * @throws UsageException if the family is empty or past the limits
   */
  public static SeededNfa of(long n, long m, int sigma, long seed) {
    return of(new NfaFamily(n, m, sigma), seed, Sampler.TUNED);
  }

  /**
   * The NFA of a family that a sampler gives for a seed. It takes time linear in σ. Fixing the
   * repeats at the number that a seed draws gives the same automaton.
   */
  public static SeededNfa of(NfaFamily family, long seed, Sampler sampler) {
    return draw(family, seed, sampler.shuffler(), null);
  }

  /** Draws with any shuffler, and with a given method for the repeats or else the suited one. */
  static SeededNfa draw(
      NfaFamily family, long seed, Shuffler shuffler, @Nullable PairCount method) {
    long n = family.n();
    long m = family.m();
    Key root = Key.of(seed, n, m, family.sigma());
    long pairs =
        family.pairs().size() == 1
            ? family.pairs().from()
            : (method != null ? method : PairCount.suitedTo(family))
                .draw(root.stream(Purpose.REPEAT_COUNT.id()), family);
    Key key = root.derive(Purpose.NFA.id(), m - pairs);
    return new SeededNfa(
        family,
        Trees.draw(key, shuffler, family.sizes().withEdges(pairs), n - 1 - (m - pairs), null, null),
        new SplitTree(key, Purpose.R.id(), 0, m - 1, m - pairs, shuffler));
  }

  /** The family that it was drawn from. */
  public NfaFamily family() {
    return family;
  }

  /** The number of edges that have the source and label of the edge before. */
  public long repeats() {
    return repeats.ones();
  }

  @Override
  public Sizes sizes() {
    return family.sizes();
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    return sizes().check(range).isEmpty() ? batch -> false : new NfaCursor(pairs, repeats, range);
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

  @Override
  public EdgeRange inEdges(long state) {
    Objects.checkIndex(state, family.n());
    Navigator navigator = navigator();
    return new EdgeRange(
        navigator.edgesEnteringBelow(state), navigator.edgesEnteringBelow(state + 1));
  }

  @Internal
  @Override
  public Navigator navigator() {
    return new Queries();
  }

  @Internal
  @Override
  public long labelStart(int label) {
    return new Queries().firstEdge(pairs.labelStart(label));
  }

  @Internal
  @Override
  public int labelOf(long edge) {
    return pairs.labelOf(pairOf(edge));
  }

  /** A cursor starts from the edge before its range. */
  @Internal
  @Override
  public SeededNfa restrictTo(EdgeRange range) {
    sizes().check(range);
    return new SeededNfa(
        family,
        pairs.around(
            new EdgeRange(pairOf(Math.max(0, range.from() - 1)), pairOf(range.to() - 1) + 1)),
        repeats);
  }

  private long pairOf(long edge) {
    return edge - repeats.rank(edge);
  }

  private final class Queries implements Navigator {
    private final Navigator ofPairs = pairs.navigator();
    private final TreeQuery r = new TreeQuery(repeats);

    // The last search for a target, near which the next one starts.
    private long lastState;
    private long lastEdge;

    @Override
    public long edgesBelow(long position) {
      return firstEdge(ofPairs.edgesBelow(position));
    }

    @Override
    public long position(long edge) {
      return ofPairs.position(edge - r.rank(edge));
    }

    /** Targets step by 0 or 1, from 1 to n-1. */
    @Override
    public long edgesEnteringBelow(long state) {
      if (state == 0 || state == family.n()) {
        return state == 0 ? 0 : family.m();
      }
      double slope = (double) family.n() / (double) family.m();
      lastEdge =
          Search.firstReaching(
              state - 1,
              state + family.m() - family.n() + 1,
              state,
              lastEdge + (long) ((double) (state - lastState) / slope),
              slope,
              this::target);
      lastState = state;
      return lastEdge;
    }

    @Override
    public long target(long edge) {
      long repeated = r.rank(edge);
      return ofPairs.target(edge - repeated) + repeated;
    }

    long firstEdge(long pair) {
      return pair == 0 ? 0 : pair == pairs.size() ? family.m() : r.selectZero(pair - 1) + 1;
    }
  }
}
