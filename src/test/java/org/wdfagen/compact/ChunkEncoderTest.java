package org.wdfagen.compact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededAutomaton;

/** The encoder's short cuts, against their plain twins. */
class ChunkEncoderTest {
  @Property(tries = 40, seed = "18")
  void stepsGiveTheChunksOfPlainEdges(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int density,
      @ForAll @IntRange(min = 1, max = 20_000) int size) {
    SeededAutomaton automaton = SeededAutomaton.of(200_000, 200_000L * density - 1, 8, seed);
    CompactWriter writer =
        new CompactWriter(new CompactLayout(automaton.sizes(), true, List.of(), false));
    EdgeBatch stepped = new EdgeBatch();
    EdgeBatch plain = new EdgeBatch();
    automaton.edges(new EdgeRange(100, 100 + size)).next(stepped);
    automaton.edges(new EdgeRange(100, 100 + size)).forEach(plain::add);
    assertThat(stepped.steps().hasOneLabel()).isTrue();
    assertThat(writer.encode(stepped)).usingRecursiveComparison().isEqualTo(writer.encode(plain));
  }

  @Property(tries = 300, seed = "19")
  void riceCodesComeBackSingly(
      @ForAll long seed,
      @ForAll @IntRange(max = 40) int low,
      @ForAll @IntRange(max = 7) int high,
      @ForAll @IntRange(max = 50) int count) {
    long[] values = new SplittableRandom(seed).longs(count, 0, 1L << (low + high)).toArray();
    BitStream out = new BitStream();
    out.writeRice(values, count, low);
    BitStream in = new BitStream(out.toBytes());
    for (long value : values) {
      assertThat(in.readUnary() << low | in.read(low)).isEqualTo(value);
    }
  }
}
