package org.wdfagen.storage.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.matrix.Steps;

/** The packer and the unpacker against parquet-java's decoder. */
class DeltaPackerTest {
  private static final List<DeltaPacker.Shape> SHAPES =
      Stream.of(1, 4, 32, 64).map(DeltaPacker.Shape::forCoder).toList();

  @Provide
  Arbitrary<Integer> counts() {
    return Arbitraries.of(
        1, 2, 33, 64, 65, 66, 129, 130, 256, 257, 258, 513, 2049, 2050, 4097, 4098, 9000);
  }

  @Property(tries = 2000, seed = "11")
  void anyValuesComeBack(
      @ForAll("counts") int count,
      @ForAll @IntRange(max = 63) int width,
      @ForAll boolean falls,
      @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values = new long[count];
    for (int i = 1; i < count; i++) {
      values[i] =
          falls && random.nextInt(100) == 0
              ? 0
              : values[i - 1] + 1 + (random.nextLong() >>> 1 >>> (63 - width));
    }
    byte[] page = dirtyPage(count, Long.SIZE);
    for (DeltaPacker.Shape shape : SHAPES) {
      check(values, page, new DeltaPacker().pack(values, count, 1, shape, page, 0));
    }
  }

  @Property(tries = 500, seed = "14")
  void gapsComeBack(
      @ForAll("counts") int count,
      @ForAll @IntRange(max = 254) int widest,
      @ForAll @IntRange(max = 1) int min,
      @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] gaps = dirtyPage(count, Byte.SIZE);
    long[] values = new long[count];
    for (int i = 1; i < count; i++) {
      // Miniblocks then differ in width.
      gaps[i] = (byte) (min + (random.nextInt(widest + 1) >> ((i - 1) / 64 % 3)));
      values[i] = values[i - 1] + (gaps[i] & 255);
    }
    byte[] page = dirtyPage(count, Byte.SIZE);
    for (DeltaPacker.Shape shape : SHAPES) {
      check(values, page, new GapPacker().pack(0, gaps, count, min, shape, page, 0));
    }
  }

  @Property(tries = 300, seed = "12")
  void stepsComeBack(
      @ForAll("counts") int count,
      @ForAll @IntRange(min = 1, max = 200) int spacing,
      @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    long[] bits = new long[count / 64 + Steps.SPARE_WORDS];
    long[] values = new long[count];
    for (int i = 0; i < count; i++) {
      long step = random.nextInt(spacing) == 0 ? 1 : 0;
      bits[i / 64] |= step << i;
      values[i] = i == 0 ? 1L << 40 : values[i - 1] + step;
    }
    byte[] page = dirtyPage(count, 1);
    check(values, page, DeltaPacker.packSteps(values[0], bits, count, page, 0));
    check(values, page, DeltaPacker.packStepsPlainly(values[0], bits, count, page, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {65_536, 65_537, 65_538, 131_073, 200_000})
  void longPagesComeBackInPieces(int count) throws IOException {
    stepsComeBack(count, 5, 1);
    progressionsComeBack(count, 1);
  }

  @Property(seed = "13")
  void progressionsComeBack(@ForAll("counts") int count, @ForAll @IntRange(max = 1) int step)
      throws IOException {
    byte[] page = dirtyPage(count, 0);
    check(
        LongStream.range(0, count).map(i -> 77 + step * i).toArray(),
        page,
        DeltaPacker.packProgression(77, step, count, page, 0));
  }

  private static byte[] dirtyPage(int count, int width) {
    byte[] page = new byte[DeltaPacker.maxBytes(count, width)];
    Arrays.fill(page, (byte) -1);
    return page;
  }

  private static void check(long[] values, byte[] page, int length) throws IOException {
    DeltaBinaryPackingValuesReader library = new DeltaBinaryPackingValuesReader();
    ByteBufferInputStream in = ByteBufferInputStream.wrap(ByteBuffer.wrap(page, 0, length));
    library.initFromPage(values.length, in);
    assertThat(LongStream.generate(library::readLong).limit(values.length).toArray())
        .isEqualTo(values);
    assertThat(in.available()).isZero();
    LongStream.Builder unpacked = LongStream.builder();
    DeltaUnpacker ours = new DeltaUnpacker(page, 0, values.length);
    long[] piece = new long[DeltaUnpacker.PIECE];
    ours.unpack((values.length - 1) / DeltaUnpacker.PIECE, piece, 0);
    for (int from = 0; from < values.length; from += DeltaUnpacker.PIECE) {
      ours.unpack(from / DeltaUnpacker.PIECE, piece, 0);
      Arrays.stream(piece, 0, Math.min(DeltaUnpacker.PIECE, values.length - from))
          .forEach(unpacked);
    }
    assertThat(unpacked.build().toArray()).isEqualTo(values);
  }
}
