package org.wdfagen.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.testing.Definition;

/** Against a list: within a page, across pages, and on disk. */
class EdgeSpoolTest {
  @Property(tries = 100, seed = "1")
  void edgesComeBackInOrder(
      @ForAll @IntRange(max = 20_000) int size,
      @ForAll @IntRange(min = 1, max = 64) int bits,
      @ForAll @IntRange(min = 1, max = 500) int capacity) {
    check(size, bits, capacity);
  }

  @Example
  void largeInputsSpill() {
    check(300_000, 64, 4096);
  }

  private static void check(int size, int bits, int capacity) {
    SplittableRandom random = new SplittableRandom(size);
    LongStream.Builder expected = LongStream.builder();
    try (EdgeSpool spool = new EdgeSpool()) {
      Definition.cursor(
              Stream.generate(
                      () ->
                          new Edge(
                              random.nextLong() >>> -bits,
                              bits < 8 ? 3 : random.nextInt(),
                              random.nextLong() >>> -bits))
                  .limit(size)
                  .toList())
          .drain(
              new EdgeBatch(capacity),
              batch -> {
                batch.setAutomaton(random.nextLong(1000));
                spool.add(batch);
                flatten(batch, expected);
              });
      long[] all = expected.build().toArray();
      for (int readCapacity : List.of(7, 5000)) {
        LongStream.Builder found = LongStream.builder();
        spool.edges().drain(new EdgeBatch(readCapacity), batch -> flatten(batch, found));
        assertThat(Arrays.mismatch(found.build().toArray(), all)).isEqualTo(-1);
      }
    }
  }

  private static void flatten(EdgeBatch batch, LongStream.Builder values) {
    batch.forEach((src, label, dst) -> values.add(batch.automaton()).add(src).add(label).add(dst));
  }
}
