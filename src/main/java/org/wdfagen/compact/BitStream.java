package org.wdfagen.compact;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A sequence of bits, lowest first, that is either written or read. */
final class BitStream {
  private long[] words;
  private final long length;
  private long position;

  /** An empty stream, to write. */
  BitStream() {
    words = new long[1024];
    length = Long.MAX_VALUE;
  }

  /** A stream over bytes, to read. */
  BitStream(byte[] bytes) {
    words = new long[bytes.length / 8 + 2];
    length = 8L * bytes.length;
    littleEndian(Arrays.copyOf(bytes, 8 * words.length)).asLongBuffer().get(words);
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Writes a value that fits in {@code bits ≤ 63} bits. */
  void write(long value, int bits) {
    int word = (int) (position >>> 6);
    if (word + 2 > words.length) {
      words = Arrays.copyOf(words, 2 * word + 2);
    }
    words[word] |= value << position;
    words[word + 1] |= value >>> 1 >>> ~position;
    position += bits;
  }

  /**
   * For each value, writes {@code value >> low} zeros, a one, and the {@code low ≤ 62} low bits.
   */
  void writeRice(long[] values, int count, int low) {
    long mask = (1L << low) - 1;
    int i = 0;
    // Four codes go out as one, which spares the chain of stores to one word.
    for (; i + 4 <= count; i += 4) {
      long codes = 0;
      long bits = 0;
      for (int k = 0; k < 4; k++) {
        bits += values[i + k] >>> low;
        codes |= ((values[i + k] & mask) << 1 | 1) << bits;
        bits += low + 1;
      }
      if (bits < Long.SIZE) {
        write(codes, (int) bits);
      } else {
        writeSingly(values, i, i + 4, low);
      }
    }
    writeSingly(values, i, count, low);
  }

  private void writeSingly(long[] values, int from, int to, int low) {
    for (int i = from; i < to; i++) {
      position += values[i] >>> low;
      write((values[i] & ((1L << low) - 1)) << 1 | 1, low + 1);
    }
  }

  long read(int bits) {
    long value = peek() & ((1L << bits) - 1);
    position += bits;
    return value;
  }

  long readUnary() {
    long start = position;
    while (peek() == 0) {
      position += 64;
    }
    position += Long.numberOfTrailingZeros(peek()) + 1;
    return position - start - 1;
  }

  /** What was written, padded with zeros to whole bytes. */
  byte[] toBytes() {
    int used = (int) ((position + 63) >>> 6);
    byte[] bytes = new byte[8 * used];
    littleEndian(bytes).asLongBuffer().put(words, 0, used);
    return Arrays.copyOf(bytes, (int) ((position + 7) >>> 3));
  }

  private long peek() {
    if (position > length) {
      throw new BufferUnderflowException();
    }
    int word = (int) (position >>> 6);
    return words[word] >>> position | words[word + 1] << 1 << ~position;
  }
}
