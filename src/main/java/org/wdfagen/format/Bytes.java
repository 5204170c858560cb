package org.wdfagen.format;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing buffer for encoded edges. The caller reserves room before it appends. */
final class Bytes {
  private static final long EIGHT_DIGITS = 100_000_000;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes = new byte[0];
  private int size;

  void clear() {
    size = 0;
  }

  void reserve(int more) {
    int needed = size + more + Long.BYTES;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, needed + needed / 2);
    }
  }

  void append(byte[] text) {
    System.arraycopy(text, 0, bytes, size, text.length);
    size += text.length;
  }

  /** Appends the low {@code width} bytes of a value, least significant first. */
  void appendBinary(long value, int width) {
    LONGS.set(bytes, size, value);
    size += width;
  }

  /** Appends a number that is not negative. {@link Long#toString} would make an object of each. */
  void appendDecimal(long value) {
    if (value >= EIGHT_DIGITS) {
      appendDecimal(value / EIGHT_DIGITS);
      appendBinary(digits(value % EIGHT_DIGITS) | 0x3030303030303030L, 8);
      return;
    }
    long digits = digits(value);
    int leadingZeros = Long.numberOfTrailingZeros(digits | 1L << 56) >>> 3;
    appendBinary((digits | 0x3030303030303030L) >>> (8 * leadingZeros), 8 - leadingZeros);
  }

  void writeTo(OutputStream out, int from) throws IOException {
    out.write(bytes, from, size - from);
  }

  /** Eight digits, one a byte: halved three times, each time in all lanes of the word at once. */
  private static long digits(long value) {
    long fours = value / 10_000 | (value % 10_000) << 32;
    long hundreds = ((fours * 5243) >>> 19) & 0x0000007f0000007fL;
    long twos = hundreds | (fours - 100 * hundreds) << 16;
    long tens = ((twos * 103) >>> 10) & 0x000f000f000f000fL;
    return tens | (twos - 10 * tens) << 8;
  }
}
