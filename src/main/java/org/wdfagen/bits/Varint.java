package org.wdfagen.bits;

/** Numbers in seven bits a byte, lowest first, as in Parquet and Protocol Buffers. */
public final class Varint {
  /** The most bytes that a number takes. */
  public static final int MAX_BYTES = 10;

  private final byte[] in;
  private int at;

  /** A reader at an offset. */
  public Varint(byte[] in, int at) {
    this.in = in;
    this.at = at;
  }

  /** Writes an unsigned number at {@code out[at..]}, and returns where it ends. */
  public static int put(long value, byte[] out, int at) {
    int end = at;
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out[end++] = (byte) (rest | 128);
    }
    out[end++] = (byte) rest;
    return end;
  }

  /** As {@link #put}, in zigzag code, so that small negative numbers are short too. */
  public static int putSigned(long value, byte[] out, int at) {
    return put((value << 1) ^ (value >> 63), out, at);
  }

  /** Reads what {@link #put} wrote. */
  public long next() {
    if (in[at] >= 0) {
      return in[at++];
    }
    long value = 0;
    byte part = -1;
    for (int shift = 0; part < 0; shift += 7) {
      part = in[at++];
      value |= (part & 127L) << shift;
    }
    return value;
  }

  /** Reads what {@link #putSigned} wrote. */
  public long nextSigned() {
    long coded = next();
    return (coded >>> 1) ^ -(coded & 1);
  }

  /** Passes over other bytes, and returns where they start. */
  public int skip(int bytes) {
    at += bytes;
    return at - bytes;
  }
}
