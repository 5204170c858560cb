package org.wdfagen.storage.format;

import org.wdfagen.Internal;

/** The sizes in the binary format of the authors' generator. */
@Internal
public final class BinaryFormat {
  /** n, m, σ and the source. */
  public static final int HEADER_BYTES = 4 * Long.BYTES;

  private BinaryFormat() {}

  /** The bytes of each of an edge's three numbers. */
  public static int width(long n) {
    return n < 1L << 32 ? Integer.BYTES : Long.BYTES;
  }
}
