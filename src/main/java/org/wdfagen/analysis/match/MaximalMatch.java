package org.wdfagen.analysis.match;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.List;
import org.wdfagen.analysis.search.MaximalSearch;
import org.wdfagen.analysis.search.PatternMatcher;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.automaton.StateInterval;
import org.wdfagen.automaton.WheelerNfa;

/**
 * A stretch of a pattern that labels a path, and that labels none once it is extended to either
 * side.
 *
 * @param start the index of its first label
 * @param end one past the index of its last label
 * @param states the states at which those paths end
 */
public record MaximalMatch(int start, int end, StateInterval states) {
  /**
   * The maximal matches of a pattern that have at least {@code minLength} labels, by their starts.
   * A label outside the alphabet matches nothing. For many patterns, pass an {@link
   * org.wdfagen.analysis.InMemoryIndex}.
   *
   * @throws org.wdfagen.automaton.UsageException if {@code minLength} is below 1
   */
  public static List<MaximalMatch> find(WheelerNfa automaton, int minLength, int... pattern) {
    refuseIf(minLength < 1, "the least length of a match is " + minLength + ": use 1 or more");
    int sigma = automaton.sizes().sigma();
    int[] labels =
        Arrays.stream(pattern)
            .map(label -> label < sigma ? label : PatternMatcher.UNKNOWN_LABEL)
            .toArray();
    return MaximalSearch.find(SearchIndex.unprepared(automaton), new int[][] {labels}, minLength)
        .stream()
        .map(
            row ->
                new MaximalMatch(row.start(), row.end(), new StateInterval(row.from(), row.to())))
        .toList();
  }
}
