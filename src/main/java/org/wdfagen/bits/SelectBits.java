package org.wdfagen.bits;

import java.io.Serializable;

/**
 * A bitmap that finds its k-th one or zero in a few memory reads. It takes about a fifth more than
 * its bits.
 */
final class SelectBits implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK_WORDS = 8;
  private static final int BLOCK_BITS = 64 * BLOCK_WORDS;
  private static final int SAMPLE_SHIFT = 9;

  /** The position of the k-th one of each byte. */
  private static final byte[] IN_BYTE = new byte[256 * 8];

  static {
    for (int value = 0; value < 256; value++) {
      for (int rest = value, k = 0; rest != 0; rest &= rest - 1) {
        IN_BYTE[value << 3 | k++] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private final long[] words;
  private final long[] onesBefore;

  /** The blocks that hold every 512th one, and every 512th zero. */
  private final int[] oneSamples;

  private final int[] zeroSamples;

  /** Takes over an array from {@link #wordsFor}. */
  SelectBits(long[] words) {
    this.words = words;
    onesBefore = new long[words.length / BLOCK_WORDS + 1];
    long ones = 0;
    for (int word = 0; word < words.length; word++) {
      ones += Long.bitCount(words[word]);
      onesBefore[word / BLOCK_WORDS + 1] = ones;
    }
    oneSamples = samples(0);
    zeroSamples = samples(-1);
  }

  /** The words for a bitmap of some length: whole blocks, with zeros to spare. */
  static long wordsFor(long length) {
    return (length / BLOCK_BITS + 2) * BLOCK_WORDS;
  }

  /** The position of the one that has {@code rank} ones before it. */
  long selectOne(long rank) {
    return select(rank, oneSamples, 0);
  }

  long selectZero(long rank) {
    return select(rank, zeroSamples, -1);
  }

  /** The number of consecutive ones from a position on, or 64 if there are more. */
  int onesFrom(long position) {
    int word = (int) (position >>> 6);
    return Long.numberOfTrailingZeros(
        ~(words[word] >>> position | words[word + 1] << 1 << ~position));
  }

  /** A flip of -1 counts zeros, and one of 0 counts ones. */
  private long before(int block, long flip) {
    return flip == 0 ? onesBefore[block] : (long) block * BLOCK_BITS - onesBefore[block];
  }

  private int[] samples(long flip) {
    int blocks = onesBefore.length - 1;
    int[] samples = new int[(int) (before(blocks, flip) >>> SAMPLE_SHIFT) + 2];
    int block = 0;
    for (int sample = 0; sample < samples.length; sample++) {
      while (block + 1 < blocks && before(block + 1, flip) <= (long) sample << SAMPLE_SHIFT) {
        block++;
      }
      samples[sample] = block;
    }
    return samples;
  }

  private long select(long rank, int[] samples, long flip) {
    int low = samples[(int) (rank >>> SAMPLE_SHIFT)];
    int high = samples[(int) (rank >>> SAMPLE_SHIFT) + 1];
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      boolean reached = before(middle, flip) <= rank;
      low = reached ? middle : low;
      high = reached ? high : middle - 1;
    }
    int left = (int) (rank - before(low, flip));
    int word = low * BLOCK_WORDS;
    for (int count; (count = Long.bitCount(words[word] ^ flip)) <= left; word++) {
      left -= count;
    }
    return 64L * word + selectInWord(words[word] ^ flip, left);
  }

  /** Counts the ones up to each byte in all lanes at once, and looks the last byte up. */
  static int selectInWord(long word, int rank) {
    long pairs = word - ((word >>> 1) & 0x5555555555555555L);
    long nibbles = (pairs & 0x3333333333333333L) + ((pairs >>> 2) & 0x3333333333333333L);
    long sums = ((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f0f0f0f0fL) * 0x0101010101010101L;
    int shift =
        8
            * Long.bitCount(
                ((rank * 0x0101010101010101L | 0x8080808080808080L) - sums) & 0x8080808080808080L);
    return shift
        + IN_BYTE[(int) (word >>> shift & 255) << 3 | (rank - (int) (sums << 8 >>> shift & 255))];
  }
}
