package org.wdfagen.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SourcesByLabelTest {
  /** The gaps take up to six bytes, and in all more than is held in memory. */
  @Test
  void eachLabelGivesBackItsSourcesFromMemoryAndFromDisk() {
    Map<Integer, LongStream.Builder> expected =
        Map.of(0, LongStream.builder(), 65, LongStream.builder(), 255, LongStream.builder());
    SplittableRandom random = new SplittableRandom(1);
    try (SourcesByLabel sources = new SourcesByLabel()) {
      long source = 0;
      for (int i = 0; i < 1_500_000; i++) {
        int label = i == 7 ? 65 : random.nextBoolean() ? 0 : 255;
        sources.add(label, source);
        expected.get(label).add(source);
        source += random.nextLong(1L << random.nextInt(40));
      }
      assertThat(sources.labels().stream()).containsExactly(0, 65, 255);
      expected.forEach(
          (label, list) -> {
            LongStream.Builder found = LongStream.builder();
            sources.forEach(label, found);
            assertThat(found.build().toArray()).isEqualTo(list.build().toArray());
          });
    }
  }
}
