package org.wdfagen.util.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Temporary files, and positional reads. */
public final class TempFiles {
  private TempFiles() {}

  /** A new file that is deleted when it is closed, or when the process ends. */
  public static FileChannel open() throws IOException {
    return FileChannel.open(
        Files.createTempFile("wdfagen-", ".tmp"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Fills the rest of a buffer from an offset, and returns the number of bytes read. */
  public static int readFully(FileChannel file, ByteBuffer buffer, long offset) {
    int wanted = buffer.remaining();
    try {
      while (buffer.hasRemaining()) {
        if (file.read(buffer, offset + wanted - buffer.remaining()) < 0) {
          throw new EOFException("the file ends before offset " + (offset + wanted));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return wanted;
  }
}
