package org.wdfagen.analysis;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;

/**
 * Rows of (automaton, label, src, dst) put aside as varint differences: in memory while they are
 * few, then in a temporary file that goes when the spool is closed or the process ends.
 */
@Internal
public final class Spool implements AutoCloseable {
  private static final int MAX_BUFFER = 1 << 22;
  private static final int READ_BUFFER = 1 << 15;
  private static final int MAX_ROW_BYTES = 40;

  private final long[] previous = new long[4];
  private byte[] buffer = new byte[256];
  private int held;
  private long flushed;
  private @Nullable FileChannel file;

  /** Appends a row. */
  public void add(long automaton, long label, long src, long dst) {
    if (held + MAX_ROW_BYTES > buffer.length) {
      if (buffer.length < MAX_BUFFER) {
        buffer = Arrays.copyOf(buffer, 4 * buffer.length);
      } else {
        flush();
      }
    }
    put(0, automaton);
    put(1, label);
    put(2, src);
    put(3, dst);
  }

  /** Ends a run of rows, and returns the offset at which the next one starts. */
  public long mark() {
    Arrays.fill(previous, 0);
    return flushed + held;
  }

  /** Reads the run between two marks. No row may be added afterwards. */
  public Rows rows(long from, long to) {
    if (file != null) {
      flush();
    }
    return new Rows(from, to);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void put(int column, long value) {
    long difference = value - previous[column];
    previous[column] = value;
    long zigzag = (difference << 1) ^ (difference >> 63);
    for (; zigzag >>> 7 != 0; zigzag >>>= 7) {
      buffer[held++] = (byte) (zigzag | 128);
    }
    buffer[held++] = (byte) zigzag;
  }

  private void flush() {
    try {
      if (file == null) {
        file = Scratch.open();
      }
      Channels.newOutputStream(file).write(buffer, 0, held);
      flushed += held;
      held = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("cannot write a temporary file in java.io.tmpdir: " + e.getMessage()));
    }
  }

  /** A position in a run. After {@link #next} the fields hold a row. */
  public final class Rows {
    public long automaton;
    public long label;
    public long src;
    public long dst;
    private final ByteBuffer window;
    private final long end;
    private long offset;

    private Rows(long from, long to) {
      boolean inMemory = file == null;
      window =
          inMemory
              ? ByteBuffer.wrap(buffer, (int) from, (int) (to - from))
              : ByteBuffer.allocate(READ_BUFFER).flip();
      offset = inMemory ? to : from;
      end = to;
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
      if (window.remaining() < MAX_ROW_BYTES && offset < end) {
        window.compact().limit((int) Math.min(READ_BUFFER, window.position() + end - offset));
        offset += Scratch.readFully(requireNonNull(file), window, offset);
        window.flip();
      }
      if (!window.hasRemaining()) {
        return false;
      }
      automaton += difference();
      label += difference();
      src += difference();
      dst += difference();
      return true;
    }

    private long difference() {
      long zigzag = 0;
      byte part = -1;
      for (int shift = 0; part < 0; shift += 7) {
        part = window.get();
        zigzag |= (part & 127L) << shift;
      }
      return (zigzag >>> 1) ^ -(zigzag & 1);
    }
  }
}
