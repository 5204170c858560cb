package org.wdfagen.compact;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;

/**
 * The fixed-size parts of a compact file. The layout is in docs/formats.md.
 *
 * @param sizes the automaton's sizes
 * @param deterministic whether it is version 1, for DFAs, or version 2, for NFAs
 */
@Internal
public record CompactLayout(Sizes sizes, boolean deterministic) {
  static final int HEADER_BYTES = 40;
  static final int ENTRY_BYTES = 28;
  static final int CHECKSUM_BYTES = 4;
  private static final int DFA_VERSION = 1;
  private static final int NFA_VERSION = 2;
  private static final byte[] MAGIC = {(byte) 0x89, 'W', 'D', 'F', 'A', '\r', '\n', 0x1a};

  /** A chunk's line in the directory. */
  record Entry(long offset, long firstPosition, long firstDst, int checksum) {
    static Entry read(ByteBuffer in) {
      return new Entry(in.getLong(), in.getLong(), in.getLong(), in.getInt());
    }

    byte[] toBytes() {
      byte[] bytes = new byte[ENTRY_BYTES];
      BitStream.littleEndian(bytes)
          .putLong(offset)
          .putLong(firstPosition)
          .putLong(firstDst)
          .putInt(checksum);
      return bytes;
    }
  }

  /** A chunk but the last has 2 to this many edges. Longer ones keep dense NFAs near the bound. */
  int chunkBits() {
    return deterministic ? 13 : 17;
  }

  /** Whether a file that starts with these bytes is a compact one. */
  public static boolean matches(byte[] start) {
    return Arrays.equals(Arrays.copyOf(start, MAGIC.length), MAGIC);
  }

  byte[] header() {
    byte[] bytes = new byte[HEADER_BYTES];
    ByteBuffer out = BitStream.littleEndian(bytes);
    out.put(MAGIC)
        .putInt(deterministic ? DFA_VERSION : NFA_VERSION)
        .putInt(sizes.allowUnusedLabels() ? 1 : 0);
    out.putLong(sizes.n()).putLong(sizes.m()).putInt(sizes.sigma());
    out.putInt(checksum(bytes, out.position()));
    return bytes;
  }

  static CompactLayout read(byte[] bytes, Path file) throws IOException {
    ByteBuffer header = BitStream.littleEndian(bytes);
    if (!matches(bytes)) {
      throw new IOException(file + " is not a compact file: write one with --format compact");
    }
    int version = header.position(MAGIC.length).getInt();
    if (version != DFA_VERSION && version != NFA_VERSION) {
      throw new IOException(
          file + " is damaged, or has compact version " + version + ": use a newer wdfagen");
    }
    boolean allowUnusedLabels = header.getInt() != 0;
    int checked = HEADER_BYTES - CHECKSUM_BYTES;
    if (header.getInt(checked) != checksum(bytes, checked)) {
      throw damaged(file, 0, "the header fails its checksum");
    }
    try {
      Sizes sizes =
          new Sizes(header.getLong(), header.getLong(), header.getInt(), allowUnusedLabels);
      // An NFA has the states and labels of some DFA, and may have more edges.
      Family.of(
          version == DFA_VERSION ? sizes : sizes.withEdges(Math.min(sizes.m(), sizes.n() - 1)));
      return new CompactLayout(sizes, version == DFA_VERSION);
    } catch (UsageException e) {
      throw damaged(file, 0, "the header's sizes fit no automaton");
    }
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  static IOException damaged(Path file, long offset, String cause) {
    return new IOException(
        "%s is damaged at offset %s: %s; copy or generate it again".formatted(file, offset, cause));
  }
}
