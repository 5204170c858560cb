package org.wdfagen.bits;

import org.wdfagen.Internal;

/**
 * Spreads consecutive bits over the ones of a mask, as the instruction PDEP does. Java 17 has no
 * {@code Long.expand}.
 */
@Internal
public final class Deposit {
  /** For a byte of the mask and as many bits as it has ones, those bits in their places. */
  private static final byte[] TABLE = new byte[1 << 16];

  static {
    for (int mask = 1; mask < 256; mask++) {
      for (int bits = 0; bits < 1 << Integer.bitCount(mask); bits++) {
        TABLE[mask << 8 | bits] =
            (byte)
                (TABLE[(mask & (mask - 1)) << 8 | bits >>> 1]
                    | ((bits & 1) * Integer.lowestOneBit(mask)));
      }
    }
  }

  private Deposit() {}

  /**
   * ORs the i-th bit of {@code bits}, which has a word to spare, into {@code out} at the mask's
   * i-th one.
   */
  public static void or(long[] bits, long[] mask, long[] out, int words) {
    int taken = 0;
    for (int i = 0; i < words; i++) {
      long places = mask[i];
      int count = Long.bitCount(places);
      long next = bits[taken >>> 6] >>> taken | bits[(taken >>> 6) + 1] << 1 << ~taken;
      taken += count;
      if (count == Long.SIZE) {
        out[i] |= next;
      } else if ((next & ((1L << count) - 1)) != 0) {
        out[i] |= spread(next, places);
      }
    }
  }

  private static long spread(long bits, long places) {
    long rest = bits;
    long spread = 0;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      int mask = (int) (places >>> shift) & 255;
      int count = Integer.bitCount(mask);
      spread |= (TABLE[(mask << 8 | ((int) rest & ((1 << count) - 1))) & 0xffff] & 255L) << shift;
      rest >>>= count;
    }
    return spread;
  }
}
