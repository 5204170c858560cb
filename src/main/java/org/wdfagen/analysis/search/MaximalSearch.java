package org.wdfagen.analysis.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Sizes;

/**
 * Finds the maximal matches of a batch of patterns, by searches to the right alone.
 *
 * <p>Say that the last match ended at e. The next one of length L or more has the first later start
 * s from which the pattern matches up to max(e+1, s+L). A probe tests a suffix of that stretch. If
 * it fails, it rules out every start up to its own. If it succeeds, the next probe is twice as
 * long, or starts halfway to s, whichever is shorter.
 */
public final class MaximalSearch {
  /**
   * The labels {@code start..end-1} of a pattern of the batch end at the states {@code from..to-1}.
   */
  public record Row(int pattern, int start, int end, long from, long to) {}

  private static final int NONE = -1;

  private final int[][] patterns;
  private final long minLength;

  /** A random string of this length seldom matches. */
  private final int firstProbeLength;

  private final PatternMatcher.Probes probes;
  private final int[] probeStarts;

  /** For each pattern, the first start that is not ruled out. */
  private final int[] candidates;

  /** The start of the last probe that succeeded with no match to report, or {@link #NONE}. */
  private final int[] successes;

  /** The end of the last match. */
  private final int[] lastEnds;

  /**
   * The length at which the last probe failed. In a repeat, the next one will fail at about the
   * same.
   */
  private final int[] failedLengths;

  private final List<Row> rows = new ArrayList<>();

  private MaximalSearch(Sizes sizes, int[][] patterns, long minLength) {
    this.patterns = patterns;
    this.minLength = Math.min(minLength, Integer.MAX_VALUE);
    firstProbeLength =
        3 + (int) (Math.log((double) sizes.m() + 1) / Math.log(Math.max(2, sizes.sigma())));
    int count = patterns.length;
    probes = new PatternMatcher.Probes(new Matches(patterns), null);
    probeStarts = new int[count];
    candidates = new int[count];
    // The first probe starts at 0, since most reads match from there.
    successes = new int[count];
    lastEnds = new int[count];
    failedLengths = new int[count];
  }

  /**
   * The matches with at least {@code minLength} labels, which is 1 or more, by pattern and start.
   */
  public static List<Row> find(SearchIndex index, int[][] patterns, long minLength) {
    MaximalSearch search = new MaximalSearch(index.sizes(), patterns, minLength);
    int[] pending = IntStream.range(0, patterns.length).toArray();
    try (PatternMatcher matcher = new PatternMatcher(index, false)) {
      for (int count = pending.length; count > 0; ) {
        count = search.planProbes(pending, count);
        matcher.extend(search.probes, pending, count);
        for (int k = 0; k < count; k++) {
          search.takeResult(pending[k]);
        }
      }
    }
    search.rows.sort(Comparator.comparingInt(Row::pattern));
    return search.rows;
  }

  /** Drops the patterns that can have no further match, and returns how many are left. */
  private int planProbes(int[] pending, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = pending[k];
      long end = requiredEnd(i);
      if (end <= patterns[i].length) {
        long start =
            successes[i] < candidates[i]
                ? Math.max(candidates[i], end - Math.max(firstProbeLength, failedLengths[i]))
                : Math.max(end - 2 * (end - successes[i]), (candidates[i] + successes[i]) >>> 1);
        probeStarts[i] = (int) start;
        probes.places()[i] = (int) start;
        probes.stops()[i] = start == candidates[i] ? patterns[i].length : (int) end;
        pending[kept++] = i;
      }
    }
    return kept;
  }

  private void takeResult(int i) {
    int start = probeStarts[i];
    int reached = probes.places()[i];
    if (reached < requiredEnd(i)) {
      failedLengths[i] = reached + 1 - start;
      candidates[i] = start + 1;
    } else if (start > candidates[i]) {
      successes[i] = start;
    } else {
      rows.add(new Row(i, start, reached, probes.states().from(i), probes.states().to(i)));
      lastEnds[i] = reached;
      candidates[i] = start + 1;
      successes[i] = NONE;
    }
  }

  /** Where a match from a pattern's candidate must reach, to be new and long enough. */
  private long requiredEnd(int i) {
    return Math.max(lastEnds[i] + 1L, candidates[i] + minLength);
  }
}
