package org.wdfagen.storage.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.bytes.BytesInput;
import org.junit.jupiter.api.Test;

/** Our frames, as read by the reference library and by aircompressor's own decoder. */
class HuffmanFramesTest {
  private static final int OFFSET = 5;

  /** Later pages meet a code that fits, one that lacks some byte, and one for other counts. */
  @Property(tries = 150, seed = "21")
  void gapsComeBackNearTheirEntropy(
      @ForAll @IntRange(min = 4096, max = 1 << 17) int size,
      @ForAll @IntRange(min = 2, max = 30) int mean,
      @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    HuffmanFrames frames = new HuffmanFrames();
    for (double gap : new double[] {mean, mean, mean, 2.5, 35}) {
      double stay = Math.log1p(-1 / gap);
      byte[] page =
          page(size, () -> 1 + (int) Math.min(254, Math.log(1 - random.nextDouble()) / stay));
      double entropy = (Math.log(gap) - (gap - 1) * stay) / Math.log(2);
      // A page that is declined gets its own code when it comes again.
      int length = check(frames, page);
      assertThat(length > 0 ? length : check(frames, page))
          .isBetween(1, 170 + (int) (1.15 * entropy * size / Byte.SIZE));
    }
  }

  /** From equal weights, whose description is longest, to codes that reach the limit of length. */
  @Property(tries = 400, seed = "22")
  void anyCountsComeBack(
      @ForAll @IntRange(min = 2, max = 256) int values,
      @ForAll @IntRange(max = 255) int common,
      @ForAll @IntRange(min = 1, max = 12) int skew,
      @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] page =
        page(
            8000 + random.nextInt(16),
            () ->
                random.nextInt(4) == 0
                    ? common % values
                    : (int) (values * Math.pow(random.nextDouble(), skew)));
    int length = check(new HuffmanFrames(), page);
    assertThat(length > 0 || (values < 8 && skew > 1)).isTrue();
  }

  @Test
  void pagesThatAreShortLongEvenOrIncompressibleAreDeclined() throws IOException {
    SplittableRandom random = new SplittableRandom(23);
    HuffmanFrames frames = new HuffmanFrames();
    assertThat(check(frames, page(1 << 17, () -> random.nextInt(2)))).isPositive();
    assertThat(check(frames, page((1 << 17) + 1, () -> random.nextInt(2)))).isZero();
    assertThat(check(frames, page(4095, () -> random.nextInt(2)))).isZero();
    assertThat(check(frames, page(9000, () -> random.nextInt(256)))).isZero();
    assertThat(check(frames, page(9000, () -> random.nextInt(100) / 99))).isZero();
    assertThat(check(frames, page(9000, () -> random.nextInt(200)))).isPositive();
  }

  private static byte[] page(int size, IntSupplier next) {
    byte[] page = new byte[OFFSET + size];
    for (int i = 0; i < page.length; i++) {
      page[i] = (byte) next.getAsInt();
    }
    return page;
  }

  /** The frame's length, or 0 if there is none. */
  private static int check(HuffmanFrames frames, byte[] page) throws IOException {
    Optional<BytesInput> coded = frames.compress(page, OFFSET, page.length);
    if (coded.isEmpty()) {
      return 0;
    }
    byte[] frame = coded.get().toInputStream().readAllBytes();
    byte[] plain = Arrays.copyOfRange(page, OFFSET, page.length);
    assertThat(Arrays.mismatch(Zstd.decompress(frame, plain.length), plain)).isEqualTo(-1);
    byte[] read = new byte[plain.length];
    new ZstdDecompressor().decompress(frame, 0, frame.length, read, 0, read.length);
    assertThat(Arrays.mismatch(read, plain)).isEqualTo(-1);
    return frame.length;
  }
}
