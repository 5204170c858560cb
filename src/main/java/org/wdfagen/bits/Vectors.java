package org.wdfagen.bits;

/**
 * Loops that the JIT compiles to vector instructions, with no flag and on any processor that has
 * them. Java 17 does so only if all arrays are read at one index, hence the copies.
 */
public final class Vectors {
  private Vectors() {}

  /** As {@link System#arraycopy}, with a number added to each value. */
  public static void copyAdding(long[] in, int from, long added, long[] out, int at, int count) {
    System.arraycopy(in, from, out, at, count);
    add(added, out, at, count);
  }

  public static void add(long added, long[] values, int at, int count) {
    for (int i = at; i < at + count; i++) {
      values[i] += added;
    }
  }

  /** Sets {@code a[i]} to {@code a[i] - b[i] - less}. */
  public static void subtract(long[] a, long[] b, long less, int count) {
    for (int i = 0; i < count; i++) {
      a[i] -= b[i] + less;
    }
  }

  /** Sets {@code a[i]} to {@code a[i] - b[i]}, modulo 256. */
  public static void subtract(byte[] a, byte[] b, int count) {
    for (int i = 0; i < count; i++) {
      a[i] = (byte) (a[i] - b[i]);
    }
  }

  /** The sum of unsigned bytes, whose count is rounded up to a multiple of 8. */
  public static long sum(byte[] bytes, int count) {
    long sum = 0;
    for (int at = 0; at < count; at += Long.BYTES) {
      sum += Lanes.sum(Lanes.get(bytes, at));
    }
    return sum;
  }

  /** Takes {@code less} from each word of bytes, and packs it as {@link Lanes#pack} does. */
  public static void pack(byte[] in, long less, int width, byte[] out, int count) {
    for (int at = 0; at < count; at += Long.BYTES) {
      Lanes.set(out, at, Lanes.pack(Lanes.get(in, at) - less, width));
    }
  }

  /** Sets {@code a[i]} to {@code a[i] | b[i]} if {@code or} is -1, and to their AND if it is 0. */
  public static void combine(long[] a, long[] b, long or, int count) {
    for (int i = 0; i < count; i++) {
      a[i] = (a[i] & b[i]) | ((a[i] | b[i]) & or);
    }
  }
}
