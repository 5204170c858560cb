package org.wdfagen.parquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.wdfagen.bits.Lanes;

/** A prefix code for the bytes up to some largest one, laid out as in RFC 8878, section 4.2. */
final class HuffmanCode {
  /** The format's limit. */
  static final int MAX_BITS = 11;

  /** In the tables, for a byte above the largest. */
  private static final int NO_CODE = Integer.MIN_VALUE;

  /** Some bytes with repeats, and the sum of their counts. */
  private record Bundle(long count, int value, List<Bundle> parts) {
    void lengthen(int[] lengths) {
      if (parts.isEmpty()) {
        lengths[value]++;
      }
      parts.forEach(part -> part.lengthen(lengths));
    }
  }

  private final int[] weights;

  /** For each byte, its code times 256, plus the code's length. */
  private final int[] singles = new int[256];

  /** The same for two bytes, of which the second is the higher. */
  private final int[] pairs = new int[1 << 16];

  /** The best code for two or more counts. A byte whose count is 0 has a code too. */
  HuffmanCode(int[] counts) {
    int[] lengths = lengths(counts);
    int longest = Arrays.stream(lengths).max().orElseThrow();
    weights = Arrays.stream(lengths).map(length -> longest + 1 - length).toArray();
    Arrays.fill(singles, NO_CODE);
    for (int length = longest, code = 0; length > 0; length--, code >>= 1) {
      for (int value = 0; value < lengths.length; value++) {
        if (lengths[value] == length) {
          singles[value] = code++ << 8 | length;
        }
      }
    }
    Arrays.fill(pairs, NO_CODE);
    for (int second = 0; second < lengths.length; second++) {
      for (int first = 0; first < lengths.length; first++) {
        pairs[second << 8 | first] =
            ((singles[first] & ~255) << lengths[second]) + singles[second] + lengths[first];
      }
    }
  }

  /** By package-merge (Larmore and Hirschberg, 1990). */
  private static int[] lengths(int[] counts) {
    List<Bundle> level = List.of();
    for (int depth = 0; depth < MAX_BITS; depth++) {
      List<Bundle> next = new ArrayList<>();
      for (int value = 0; value < counts.length; value++) {
        next.add(new Bundle(counts[value], value, List.of()));
      }
      for (int i = 0; i + 1 < level.size(); i += 2) {
        next.add(
            new Bundle(level.get(i).count + level.get(i + 1).count, 0, level.subList(i, i + 2)));
      }
      next.sort(Comparator.comparingLong(Bundle::count));
      level = next;
    }
    int[] lengths = new int[counts.length];
    level.subList(0, 2 * counts.length - 2).forEach(bundle -> bundle.lengthen(lengths));
    return lengths;
  }

  /**
   * For each byte, 1 if its code is among the longest, and one more for each bit that it is
   * shorter.
   */
  int[] weights() {
    return weights;
  }

  /**
   * Writes a stream, which runs from the last byte to the first, and returns its end, or -1 if some
   * byte has no code. It may scribble on 8 bytes after the end.
   */
  int encode(byte[] in, int from, int to, byte[] out, int at) {
    int[] table = pairs;
    long bits = 0;
    int held = 0;
    int end = at;
    int seen = 0;
    int i = to;
    for (; (i - from) % Integer.BYTES != 0; i--) {
      int code = singles[in[i - 1] & 255];
      seen |= code;
      bits |= (long) (code >>> 8) << held;
      held += code & 255;
      Lanes.set(out, end, bits);
      end += held >>> 3;
      bits >>>= held & ~7;
      held &= 7;
    }
    for (; i > from; i -= Integer.BYTES) {
      int four = Lanes.getFour(in, i - Integer.BYTES);
      int later = table[four >>> 16];
      int earlier = table[four & 0xffff];
      seen |= later | earlier;
      bits |= ((long) (earlier >>> 8) << later | later >>> 8) << held;
      held += (later + earlier) & 255;
      Lanes.set(out, end, bits);
      end += held >>> 3;
      bits >>>= held & ~7;
      held &= 7;
    }
    out[end] = (byte) (bits | 1 << held);
    return seen < 0 ? -1 : end + 1;
  }
}
