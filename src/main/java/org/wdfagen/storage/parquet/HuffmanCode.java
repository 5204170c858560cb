package org.wdfagen.storage.parquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.wdfagen.bits.Lanes;

/** A prefix code for the bytes up to some largest one, laid out as in RFC 8878, section 4.2. */
final class HuffmanCode {
  /** The format's limit. */
  private static final int MAX_BITS = 11;

  /** The length of a byte above the largest. It takes a stream past any end that it could have. */
  private static final int NO_CODE = 1 << 28;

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

  /** For each byte, its code in the highest bits, and the code's length in the lowest. */
  private final long[] singles = new long[256];

  /** The same for two bytes, of which the second is the higher. */
  private final long[] pairs = new long[1 << 16];

  /** The best code for two or more counts. A byte whose count is 0 has a code too. */
  HuffmanCode(int[] counts) {
    int[] lengths = lengths(counts);
    int longest = Arrays.stream(lengths).max().orElseThrow();
    weights = Arrays.stream(lengths).map(length -> longest + 1 - length).toArray();
    Arrays.fill(singles, NO_CODE);
    for (int length = longest, code = 0; length > 0; length--, code >>= 1) {
      for (int value = 0; value < lengths.length; value++) {
        if (lengths[value] == length) {
          singles[value] = (long) code++ << -length | length;
        }
      }
    }
    Arrays.fill(pairs, NO_CODE);
    for (int second = 0; second < lengths.length; second++) {
      for (int first = 0; first < lengths.length; first++) {
        pairs[second << 8 | first] =
            singles[first] + (singles[second] >>> lengths[first] & -256) + lengths[second];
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
   * byte has no code. It may overwrite 8 bytes after the end.
   */
  int encode(byte[] in, int from, int to, byte[] out, int at) {
    int whole = to - (to - from) % Integer.BYTES;
    // Codes come in from the top. The lengths that come with them stay below the bits in use.
    long bits = 0;
    int position = Byte.SIZE * at;
    for (int i = to - 1; i >= whole; i--) {
      long code = singles[in[i] & 255];
      bits = bits >>> code | code;
      position += (int) code;
    }
    Lanes.set(out, at, bits >>> (Byte.SIZE * at - position));
    return encodeFours(pairs, in, from, whole, bits, position, out);
  }

  private static int encodeFours(
      long[] table, byte[] in, int from, int to, long before, int start, byte[] out) {
    long bits = before;
    int position = start;
    for (int i = to - Integer.BYTES; i >= from && position < NO_CODE; i -= Integer.BYTES) {
      int four = Lanes.getFour(in, i);
      long later = table[four >>> 16];
      long earlier = table[four & 0xffff];
      bits = (bits >>> later | later) >>> earlier | earlier;
      int first = position & -Byte.SIZE;
      position += (int) (later + earlier);
      Lanes.set(out, first >>> 3, bits >>> (first - position));
    }
    if (position >= NO_CODE) {
      return -1;
    }
    // A one marks where the stream ends.
    out[position >>> 3] = (byte) ((bits >>> 1 | Long.MIN_VALUE) >>> ~(position & 7));
    return (position >>> 3) + 1;
  }
}
