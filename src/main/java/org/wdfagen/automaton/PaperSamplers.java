package org.wdfagen.automaton;

import java.util.BitSet;
import org.wdfagen.random.HiddenShuffle;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.RandomStream;

/**
 * The samplers of Becker et al., "Random Wheeler Automata" (CPM 2024), written to be read.
 *
 * <p>Both start again when a label gets no edge. That takes at most 1.6 tries on average when
 * {@code m ≥ σ ln(eσ)}, and exponentially many as σ nears m, so they give up after 10,000. {@link
 * SeededAutomaton} has no such limit, and gives other automata for the same seeds.
 */
public final class PaperSamplers {
  private static final int MAX_TRIES = 10_000;

  /** Hidden Shuffle works in doubles. */
  private static final long MAX_STREAMED_CELLS = 1L << 40;

  private PaperSamplers() {}

  /**
   * Algorithms 1-4: shuffles O until no column is empty, then fills the free bits of I. It needs nσ
   * bits of memory; {@link Representation#edges} builds the automaton.
   */
  public static Representation inMemory(Family family, long seed) {
    int cells = Representation.cells(family);
    int n = (int) family.n();
    int m = (int) family.m();
    int sigma = family.sigma();
    RandomStream forO = stream(family, seed, Purpose.O);
    BitSet out = shuffled(forO, cells, m);
    for (int tries = 1; out.stream().map(t -> t / n).distinct().count() < sigma; tries++) {
      checkTries(family, tries);
      out = shuffled(forO, cells, m);
    }
    BitSet w = shuffled(stream(family, seed, Purpose.W), m - sigma, n - sigma - 1);
    BitSet in = new BitSet(m);
    int label = -1;
    for (int e = 0, t = out.nextSetBit(0); t >= 0; e++, t = out.nextSetBit(t + 1)) {
      in.set(e, t / n > label || w.get(e - label - 1));
      label = t / n;
    }
    return new Representation(family, out, in);
  }

  /**
   * Algorithm 5: streams the edges in constant space from two Hidden Shuffles, for nσ ≤ 2^40.
   *
   * @param restart called when a try fails; the edges passed on until then are void
   */
  public static void streaming(Family family, long seed, EdgeConsumer sink, Runnable restart) {
    if (family.n() * family.sigma() > MAX_STREAMED_CELLS) {
      throw new UsageException(
          "nσ ≤ 2^40 does not hold (" + family + "): use SeededAutomaton, which reaches 2^62");
    }
    RandomStream forO = stream(family, seed, Purpose.O);
    RandomStream forW = stream(family, seed, Purpose.W);
    for (int tries = 1; !tryStreaming(family, forO, forW, sink); tries++) {
      restart.run();
      checkTries(family, tries);
    }
  }

  private static boolean tryStreaming(
      Family family, RandomStream forO, RandomStream forW, EdgeConsumer sink) {
    long n = family.n();
    int sigma = family.sigma();
    HiddenShuffle o = new HiddenShuffle(forO, n * sigma, family.m());
    HiddenShuffle w = new HiddenShuffle(forW, family.m() - sigma, n - sigma - 1);
    long nextStep = w.hasNext() ? w.nextLong() : -1;
    long freeBits = 0;
    long dst = 0;
    int label = -1;
    while (o.hasNext()) {
      long t = o.nextLong();
      if (t / n > label + 1) {
        return false;
      } else if (t / n > label) {
        label++;
        dst++;
      } else if (freeBits++ == nextStep) {
        dst++;
        nextStep = w.hasNext() ? w.nextLong() : -1;
      }
      sink.accept(t % n, label, dst);
    }
    return label == sigma - 1;
  }

  /** A Fisher-Yates shuffle of a bit vector. */
  private static BitSet shuffled(RandomStream random, int length, int ones) {
    BitSet bits = new BitSet(length);
    bits.set(0, ones);
    for (int i = length - 1; i > 0; i--) {
      int j = (int) random.below(i + 1);
      boolean held = bits.get(i);
      bits.set(i, bits.get(j));
      bits.set(j, held);
    }
    return bits;
  }

  private static RandomStream stream(Family family, long seed, Purpose purpose) {
    if (family.allowUnusedLabels()) {
      throw new UsageException("the paper's samplers use every label: use SeededAutomaton");
    }
    return Key.of(seed, family.n(), family.m(), family.sigma()).stream(purpose.id());
  }

  private static void checkTries(Family family, int tries) {
    if (tries == MAX_TRIES) {
      throw new UsageException(
          "%s tries all left a label without an edge (%s): use SeededAutomaton, or m ≥ σ ln(eσ)"
              .formatted(tries, family));
    }
  }
}
