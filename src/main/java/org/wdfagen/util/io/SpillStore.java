package org.wdfagen.util.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stores blocks of bytes: in memory while they are few, then in a temporary file that goes when
 * this is closed or the process ends. Any number of threads may read.
 */
public final class SpillStore implements AutoCloseable {
  private static final int USUALLY_HELD = 1 << 22;

  private final long maxHeld;
  private long held;
  private long written;
  private @Nullable FileChannel file;

  public SpillStore() {
    this(USUALLY_HELD);
  }

  /** A store that keeps up to a given number of bytes in memory. */
  public SpillStore(long maxHeld) {
    this.maxHeld = maxHeld;
  }

  /** Takes over what remains of a buffer, and returns the way to get it back. */
  public Supplier<byte[]> add(ByteBuffer page) {
    int length = page.remaining();
    if (held + length <= maxHeld) {
      held += length;
      byte[] copy = new byte[length];
      page.get(copy);
      return () -> copy;
    }
    try {
      file = file == null ? TempFiles.open() : file;
      FileChannel channel = file;
      while (page.hasRemaining()) {
        channel.write(page);
      }
      long offset = written;
      written += length;
      return () -> {
        byte[] read = new byte[length];
        TempFiles.readFully(channel, ByteBuffer.wrap(read), offset);
        return read;
      };
    } catch (IOException e) {
      throw new UncheckedIOException(
          new RunFailure("cannot write a temporary file in java.io.tmpdir", e));
    }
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
}
