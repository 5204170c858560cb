package org.wdfagen.analysis.search;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.RandomStream;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.util.text.Units;

/** Draws hits as walks in the automaton, and near misses from those. */
record WalkSampler(SearchIndex index, Workload workload) implements PatternSampler {
  private static final int MAX_TRIES = 1 << 17;

  /**
   * A trial of this many tries must succeed once, so that a workload that would hardly ever end is
   * refused at once.
   */
  private static final int TRIAL_TRIES = 1 << 11;

  /** Refuses a workload for which a short trial finds no hit, or no miss. */
  WalkSampler checked() {
    refuseIf(
        workload.hits() < workload.number() && index.usedLabels().length == 1,
        "no near miss can be made, since the automaton has only one label: use --hits 1");
    trial(true);
    if (workload.hits() < workload.number()) {
      trial(false);
    }
    return this;
  }

  @Override
  public Matches draw(Span numbers) {
    int count = (int) numbers.size();
    long[] hits = new long[count / 64 + 2];
    TreeCursor cursor = new TreeCursor();
    cursor.seekPosition(
        new SplitTree(
            key(),
            Purpose.PATTERN_HITS.id(),
            0,
            workload.number(),
            workload.hits(),
            Shuffler.tuned()),
        numbers.from());
    cursor.readBits(hits, 0, count);
    Batch batch = new Batch(numbers, 0, BitSet.valueOf(hits)::get);
    try (PatternMatcher matcher = new PatternMatcher(index, workload.fromSource())) {
      int[] pending = IntStream.range(0, count).toArray();
      for (int tries = 0; pending.length > 0; tries++) {
        if (tries == MAX_TRIES) {
          throw failure(batch.isHit.test(pending[0]), MAX_TRIES);
        }
        pending = batch.attempt(matcher, pending);
      }
    }
    return batch.matches;
  }

  private void trial(boolean hit) {
    try (PatternMatcher matcher = new PatternMatcher(index, workload.fromSource())) {
      for (int done = 0; done < TRIAL_TRIES; ) {
        int count =
            Math.min(
                Math.min(TRIAL_TRIES - done, 8 + 15 * done),
                index.batchSize(TRIAL_TRIES, workload.length(), 1));
        if (new Batch(new Span(done, done + count), 1, any -> hit)
                .attempt(matcher, IntStream.range(0, count).toArray())
                .length
            < count) {
          return;
        }
        done += count;
      }
    }
    throw failure(hit, TRIAL_TRIES);
  }

  private UsageException failure(boolean hit, int tries) {
    String start =
        "no "
            + (hit ? "hit" : "miss")
            + " of length "
            + workload.length()
            + " was found in "
            + Units.count(tries)
            + " tries, since ";
    return new UsageException(
        start
            + (!hit
                ? "each walk with one label changed still matched, or was too short: use a greater"
                    + " length, or --hits 1"
                : workload.fromSource()
                    ? "each walk from the source came to a state with no out-edge: use a smaller"
                        + " length"
                    : "each backward walk came to the source too soon: use a smaller length"));
  }

  private Key key() {
    return Key.of(workload.seed(), index.sizes().n(), index.sizes().m(), workload.length());
  }

  /** Patterns that are being drawn together. */
  private final class Batch {
    final Matches matches;
    final IntPredicate isHit;
    private final RandomStream[] random;
    private final long[] ends;
    private final PatternMatcher.Probes probes;

    Batch(Span numbers, int series, IntPredicate isHit) {
      int count = (int) numbers.size();
      Key key = key();
      this.isHit = isHit;
      matches = new Matches(new int[count][workload.length()]);
      ends = new long[count];
      probes = new PatternMatcher.Probes(matches, ends);
      random = new RandomStream[count];
      Arrays.setAll(random, i -> key.stream(Purpose.PATTERNS.id(), series, numbers.from() + i, 0));
    }

    /** Gives some patterns one try each, and returns those for which it failed. */
    int[] attempt(PatternMatcher matcher, int[] pending) {
      int[] walked = pending.clone();
      RandomWalks walks = new RandomWalks(matcher, workload.length());
      int count =
          workload.fromSource()
              ? walks.forward(walked, walked.length, random, matches.patterns, ends)
              : walks.backward(walked, walked.length, random, matches.patterns, ends);
      Arrays.stream(walked, 0, count).filter(isHit.negate()).forEach(this::changeOneLabel);
      matcher.match(probes, walked, count);
      BitSet done = new BitSet();
      Arrays.stream(walked, 0, count)
          .filter(i -> isHit.test(i) || matches.to[i] == 0)
          .forEach(done::set);
      return Arrays.stream(pending).filter(i -> !done.get(i)).toArray();
    }

    private void changeOneLabel(int i) {
      ends[i] = -1;
      int[] used = index.usedLabels();
      int place = (int) random[i].below(workload.length());
      int other = (int) random[i].below(used.length - 1);
      matches.patterns[i][place] =
          used[used[other] < matches.patterns[i][place] ? other : other + 1];
    }
  }
}
