package org.wdfagen.util.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Bytes in a temporary file, which are read at any offset and take no heap. Any number of threads
 * may read.
 */
public final class MappedBytes {
  /** The most bytes that one call reads, which is the length of the longest pattern. */
  private static final int MAX_READ = 1 << 20;

  /** One mapping holds under 2 GB. */
  private static final int PIECE_BITS = 30;

  private final ByteBuffer[] pieces;

  /** Maps a file, which may then be closed. */
  public MappedBytes(FileChannel file) throws IOException {
    pieces = new ByteBuffer[(int) (file.size() >>> PIECE_BITS) + 1];
    for (int i = 0; i < pieces.length; i++) {
      long from = (long) i << PIECE_BITS;
      pieces[i] =
          file.map(
              FileChannel.MapMode.READ_ONLY,
              from,
              Math.min(file.size() - from, (1L << PIECE_BITS) + MAX_READ));
    }
  }

  public long getLong(long offset) {
    return pieces[(int) (offset >>> PIECE_BITS)].getLong(inPiece(offset));
  }

  /** Fills an array from an offset. */
  public void get(long offset, byte[] bytes) {
    pieces[(int) (offset >>> PIECE_BITS)].get(inPiece(offset), bytes);
  }

  private static int inPiece(long offset) {
    return (int) (offset & ((1 << PIECE_BITS) - 1));
  }
}
