package org.wdfagen.analysis.search;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Labels;
import org.wdfagen.sequence.reads.ReadSampler;
import org.wdfagen.sequence.reads.Reads;

/**
 * Reads as the patterns of an automaton.
 *
 * @param labelOfCode the automaton's label for each letter of the sequences. A minimum count or a
 *     transform may have left a letter without one.
 */
@SuppressWarnings("ArrayRecordComponent")
record ReadPatterns(SearchIndex index, Workload workload, ReadSampler reads, int[] labelOfCode)
    implements PatternSampler {
  ReadPatterns(SearchIndex index, Workload workload, ReadSampler reads, Labels labels) {
    this(
        index,
        workload,
        reads,
        IntStream.range(0, reads.codes().size())
            .map(reads.codes()::letter)
            .map(
                letter ->
                    Arrays.stream(index.usedLabels())
                        .filter(label -> labels.symbol(label) == letter)
                        .findAny()
                        .orElse(Alphabet.foreign(letter)))
            .toArray());
  }

  @Override
  public Matches draw(Span numbers) {
    try (PatternMatcher matcher = new PatternMatcher(index, false)) {
      Reads drawn = inLabels(numbers);
      return matcher.match(new Matches(drawn.labels(), drawn));
    }
  }

  @Override
  public List<MaximalSearch.Row> maximalMatches(Span numbers, long minLength) {
    return MaximalSearch.find(index, inLabels(numbers).labels(), minLength);
  }

  @Override
  public OptionalLong portableBytes() {
    return reads.isPortable() ? index.portableBytes() : OptionalLong.empty();
  }

  private Reads inLabels(Span numbers) {
    Reads drawn = reads.draw(numbers);
    for (int[] read : drawn.labels()) {
      for (int i = 0; i < read.length; i++) {
        read[i] = labelOfCode[read[i]];
      }
    }
    return drawn;
  }
}
