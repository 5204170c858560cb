package org.wdfagen.automaton.nfa;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.RandomStream;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;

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
  private final SplitTreeSampler pairs;

  private final RepeatVector repeats;

  private SeededNfa(NfaFamily family, SplitTreeSampler pairs, RepeatVector repeats) {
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
    return build(
        family,
        key,
        shuffler,
        new UniformRepeats(new SplitTree(key, Purpose.R.id(), 0, m - 1, m - pairs, shuffler)));
  }

  /**
   * The NFA with a limited fan-out that a sampler gives for a seed.
   *
   * @throws UsageException if σ is so large that most draws would leave a label unused
   */
  public static SeededNfa bounded(BoundedNfaFamily family, long seed, Sampler sampler) {
    return family
        .withoutLimit()
        .map(plain -> of(plain, seed, sampler))
        .orElseGet(
            () -> {
              FanOutLaw law = new FanOutLaw(family).checked();
              return draw(
                  family, seed, sampler.shuffler(), random -> law.draw(random, law.narrowest()));
            });
  }

  /** Refuses at once a family that {@link #bounded} would refuse. */
  @Internal
  public static void checkDrawable(BoundedNfaFamily family) {
    if (family.withoutLimit().isEmpty()) {
      new FanOutLaw(family).checked();
    }
  }

  /** Draws with any shuffler, and any way to draw the histogram of fan-outs. */
  static SeededNfa draw(
      BoundedNfaFamily family,
      long seed,
      Shuffler shuffler,
      Function<RandomStream, long[]> histogram) {
    Key key =
        Key.of(seed, family.n(), family.m(), family.sigma())
            .derive(Purpose.FAN_OUTS.id(), family.maxFanOut());
    return build(
        new NfaFamily(family.n(), family.m(), family.sigma()),
        key,
        shuffler,
        NestedRepeats.of(key, shuffler, histogram.apply(key.stream(Purpose.FAN_OUTS.id()))));
  }

  private static SeededNfa build(
      NfaFamily family, Key key, Shuffler shuffler, RepeatVector repeats) {
    SplitTreeSampler.Shape matrix =
        new SplitTreeSampler.Shape(family.n(), family.m() - repeats.ones(), family.sigma());
    return new SeededNfa(
        family,
        SplitTreeSampler.draw(key, shuffler, matrix, family.n() - 1 - repeats.ones(), null, null),
        repeats);
  }

  /** The family that it was drawn from, less any limit on the fan-out. */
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
        pairs.around(pairOf(Math.max(0, range.from() - 1)), pairOf(range.to() - 1) + 1),
        repeats);
  }

  private long pairOf(long edge) {
    return repeats.reader().pairOf(edge);
  }

  private final class Queries implements Navigator {
    private final Navigator ofPairs = pairs.navigator();
    private final RepeatVector.Reader r = repeats.reader();

    // The last search for a target, near which the next one starts.
    private long lastState;
    private long lastEdge;

    @Override
    public long edgesBelow(long position) {
      return firstEdge(ofPairs.edgesBelow(position));
    }

    @Override
    public long position(long edge) {
      return ofPairs.position(r.pairOf(edge));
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
      long pair = r.pairOf(edge);
      return ofPairs.target(pair) + edge - pair;
    }

    long firstEdge(long pair) {
      return pair == pairs.size() ? family.m() : r.firstEdge(pair);
    }
  }
}
