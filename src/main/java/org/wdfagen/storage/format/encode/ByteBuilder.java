package org.wdfagen.storage.format.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.bits.Lanes;

/** A growing buffer for encoded edges. The caller reserves room before it appends. */
public final class ByteBuilder {
  public static final int MAX_DIGITS = 19;

  private static final long ASCII_ZEROS = 0x3030303030303030L;
  private static final long EIGHT_DIGITS = 100_000_000;

  /** The digits of each number below 10,000, one a byte, with the first in the lowest. */
  private static final int[] FOUR_DIGITS = new int[10_000];

  static {
    for (int i = 1; i < FOUR_DIGITS.length; i++) {
      FOUR_DIGITS[i] = FOUR_DIGITS[i / 10] >>> 8 | i % 10 << 24;
    }
  }

  /**
   * Text that is ready to be appended: its first 32 bytes as words, and if it is longer all of it.
   */
  public record Text(
      int length, long first, long second, long third, long fourth, ByteBuffer whole) {
    static final int MAX_LENGTH = 32;
    private static final ByteBuffer SHORT = ByteBuffer.allocate(0);

    public static Text of(String text) {
      byte[] whole = text.getBytes(UTF_8);
      return of(Arrays.copyOf(whole, MAX_LENGTH), 0, whole.length, ByteBuffer.wrap(whole));
    }

    private static Text of(byte[] padded, int at, int length, ByteBuffer whole) {
      return new Text(
          length,
          Lanes.get(padded, at),
          Lanes.get(padded, at + 8),
          Lanes.get(padded, at + 16),
          Lanes.get(padded, at + 24),
          whole);
    }
  }

  private byte[] bytes = new byte[0];
  private int size;

  public void clear() {
    size = 0;
  }

  public void reserve(int more) {
    int needed = size + more + Text.MAX_LENGTH;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, needed + needed / 2);
    }
  }

  public void append(Text text) {
    reserve(text.length);
    size = put(text, bytes, size);
  }

  /** Appends text as UTF-8, and the character after it. It reserves its own room. */
  public void append(String text, char after) {
    append(text.getBytes(UTF_8));
    appendByte(after);
  }

  /** Appends bytes. It reserves its own room. */
  public void append(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
  }

  /**
   * Appends the edges {@code from..to-1} with one label, as three little-endian numbers of some
   * width each.
   */
  public void appendRecords(EdgeBatch batch, int from, int to, long label, int width) {
    reserve(3 * width * (to - from));
    long[] src = batch.srcs();
    long[] dst = batch.dsts();
    byte[] out = bytes;
    int at = size;
    // Each store overwrites the unused high bytes of the one before.
    for (int i = from; i < to; i++, at += 3 * width) {
      Lanes.set(out, at, src[i]);
      Lanes.set(out, at + width, label);
      Lanes.set(out, at + 2 * width, dst[i]);
    }
    size = at;
  }

  /** Appends one byte. It reserves its own room. */
  public void appendByte(int value) {
    if (size == bytes.length) {
      reserve(1);
    }
    bytes[size++] = (byte) value;
  }

  /** Appends four bytes, lowest first. It reserves its own room. */
  public void appendInt(int value) {
    reserve(Integer.BYTES);
    Lanes.set(bytes, size, value);
    size += Integer.BYTES;
  }

  /** Appends a number that is not negative. {@link Long#toString} would make an object of each. */
  public void appendDecimal(long value) {
    size = putDecimal(value, bytes, size);
  }

  /**
   * Appends a line for each of the edges {@code from..to-1}, with {@code shift} added to its
   * states. Targets repeat, so what follows the source is put together only when it changes.
   */
  public void appendLines(
      Text before, Text between, Text after, long shift, EdgeBatch batch, int from, int to) {
    reserve((to - from) * (before.length + between.length + after.length + 2 * MAX_DIGITS));
    long[] src = batch.srcs();
    long[] dst = batch.dsts();
    byte[] out = bytes;
    int at = size;
    for (int i = from; i < to; ) {
      long target = dst[i];
      int tail = putDecimal(src[i] + shift, out, put(before, out, at));
      at = put(after, out, putDecimal(target + shift, out, put(between, out, tail)));
      if (++i < to && dst[i] == target && at - tail <= Text.MAX_LENGTH) {
        Text rest = Text.of(out, tail, at - tail, Text.SHORT);
        for (; i < to && dst[i] == target; i++) {
          at = put(rest, out, putDecimal(src[i] + shift, out, put(before, out, at)));
        }
      }
    }
    size = at;
  }

  /** Writes a word at a time: for so few bytes, an array copy costs more than the numbers do. */
  private static int put(Text text, byte[] out, int at) {
    Lanes.set(out, at, text.first);
    Lanes.set(out, at + 8, text.second);
    if (text.length > 16) {
      Lanes.set(out, at + 16, text.third);
      Lanes.set(out, at + 24, text.fourth);
      if (text.length > Text.MAX_LENGTH) {
        text.whole.get(0, out, at, text.length);
      }
    }
    return at + text.length;
  }

  private static int putDecimal(long value, byte[] out, int at) {
    if (value >= EIGHT_DIGITS) {
      return putLongDecimal(value, out, at);
    }
    long digits = digits(value);
    int leadingZeros = Long.numberOfTrailingZeros(digits | 1L << 56) >>> 3;
    Lanes.set(out, at, (digits | ASCII_ZEROS) >>> (8 * leadingZeros));
    return at + 8 - leadingZeros;
  }

  private static int putLongDecimal(long value, byte[] out, int at) {
    int end = putDecimal(value / EIGHT_DIGITS, out, at);
    Lanes.set(out, end, digits(value % EIGHT_DIGITS) | ASCII_ZEROS);
    return end + 8;
  }

  public int size() {
    return size;
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** Writes each of some numbers on a line. */
  public static void writeLines(Consumer<LongConsumer> numbers, OutputStream out) {
    ByteBuilder text = new ByteBuilder();
    numbers.accept(
        number -> {
          text.appendDecimal(number, '\n');
          text.moveIfLarge(out);
        });
    text.moveTo(out);
  }

  /**
   * Appends a number that is not negative, and the character after it. It reserves its own room.
   */
  public void appendDecimal(long value, char after) {
    reserve(MAX_DIGITS + 1);
    appendDecimal(value);
    bytes[size++] = (byte) after;
  }

  /** True if the buffer is worth a write. */
  public boolean isLarge() {
    return size >= 1 << 16;
  }

  public void moveIfLarge(OutputStream out) {
    if (isLarge()) {
      moveTo(out);
    }
  }

  /** Writes the buffer out, and empties it. */
  public void moveTo(OutputStream out) {
    try {
      writeTo(out, 0);
      clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void writeTo(OutputStream out, int from) throws IOException {
    out.write(bytes, from, size - from);
  }

  /** Eight digits, one a byte. Below 10^8, the product divides by 10,000 exactly. */
  private static long digits(long value) {
    int high = (int) ((value * 109_951_163) >>> 40);
    return FOUR_DIGITS[high] | (long) FOUR_DIGITS[(int) value - 10_000 * high] << 32;
  }
}
