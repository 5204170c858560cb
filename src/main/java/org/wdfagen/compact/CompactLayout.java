package org.wdfagen.compact;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;

/**
 * The fixed-size parts of a compact file. The layout is in docs/formats.md.
 *
 * @param sizes the automaton's sizes
 * @param deterministic whether it holds a DFA
 * @param names the name of each label, or none
 * @param listsFinals whether a bitmap of the final states follows the header. Otherwise all states
 *     are final.
 */
@Internal
public record CompactLayout(
    Sizes sizes, boolean deterministic, List<String> names, boolean listsFinals) {
  static final int HEADER_BYTES = 40;
  static final int ENTRY_BYTES = 28;
  static final int CHECKSUM_BYTES = 4;
  private static final int DFA_VERSION = 1;
  private static final int NFA_VERSION = 2;

  /** Added to either version if the names of the labels follow the header. */
  private static final int WITH_NAMES = 2;

  /** Added to any of those four if the final states follow. */
  private static final int WITH_FINALS = 4;

  private static final int MAX_NAMES_BYTES = 1 << 26;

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

  /** Where the first chunk starts. */
  long chunksOffset() {
    return header().length + (listsFinals ? finalsBytes() + CHECKSUM_BYTES : 0);
  }

  /** The length of the bitmap of final states. */
  long finalsBytes() {
    return (sizes.n() + Byte.SIZE - 1) / Byte.SIZE;
  }

  /** The header and the names. */
  byte[] header() {
    List<byte[]> encoded = names.stream().map(name -> name.getBytes(UTF_8)).toList();
    int listed = encoded.stream().mapToInt(name -> Integer.BYTES + name.length).sum();
    byte[] bytes =
        new byte[HEADER_BYTES + (names.isEmpty() ? 0 : Integer.BYTES + listed + CHECKSUM_BYTES)];
    ByteBuffer out = BitStream.littleEndian(bytes);
    out.put(MAGIC)
        .putInt(
            (deterministic ? DFA_VERSION : NFA_VERSION)
                + (names.isEmpty() ? 0 : WITH_NAMES)
                + (listsFinals ? WITH_FINALS : 0))
        .putInt(sizes.allowUnusedLabels() ? 1 : 0);
    out.putLong(sizes.n()).putLong(sizes.m()).putInt(sizes.sigma());
    out.putInt(checksum(bytes, out.position()));
    if (!names.isEmpty()) {
      out.putInt(listed);
      encoded.forEach(name -> out.putInt(name.length).put(name));
      out.putInt(checksum(bytes, out.position()));
    }
    return bytes;
  }

  /** Reads the header of a file, given a function that reads a number of bytes from its start. */
  static CompactLayout read(IntFunction<byte[]> start, long fileBytes, Path file)
      throws IOException {
    byte[] bytes = start.apply(HEADER_BYTES);
    ByteBuffer header = BitStream.littleEndian(bytes);
    if (!matches(bytes)) {
      throw new IOException(file + " is not a compact file: write one with --format compact");
    }
    int stated = header.position(MAGIC.length).getInt();
    boolean listsFinals = stated > WITH_FINALS;
    int version = listsFinals ? stated - WITH_FINALS : stated;
    boolean deterministic = version == DFA_VERSION || version == DFA_VERSION + WITH_NAMES;
    if (version < DFA_VERSION || version > NFA_VERSION + WITH_NAMES) {
      throw new IOException(
          file + " is damaged, or has compact version " + stated + ": use a newer wdfagen");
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
      Family.of(deterministic ? sizes : sizes.withEdges(Math.min(sizes.m(), sizes.n() - 1)));
      return new CompactLayout(
          sizes,
          deterministic,
          version > NFA_VERSION ? readNames(start, fileBytes, sizes.sigma(), file) : List.of(),
          listsFinals);
    } catch (UsageException e) {
      throw damaged(file, 0, "the header's sizes fit no automaton");
    }
  }

  private static List<String> readNames(
      IntFunction<byte[]> start, long fileBytes, int sigma, Path file) throws IOException {
    int first = HEADER_BYTES + Integer.BYTES;
    int listed =
        fileBytes < first ? -1 : BitStream.littleEndian(start.apply(first)).getInt(HEADER_BYTES);
    if (listed < 0 || listed > Math.min(MAX_NAMES_BYTES, fileBytes - first - CHECKSUM_BYTES)) {
      throw damaged(file, HEADER_BYTES, "the names of the labels have an impossible length");
    }
    byte[] bytes = start.apply(first + listed + CHECKSUM_BYTES);
    ByteBuffer in = BitStream.littleEndian(bytes).position(first);
    List<String> names = new ArrayList<>();
    boolean intact = in.getInt(first + listed) == checksum(bytes, first + listed);
    while (intact && in.remaining() > CHECKSUM_BYTES) {
      int length = in.getInt();
      intact = length >= 0 && length <= in.remaining() - CHECKSUM_BYTES;
      if (intact) {
        names.add(new String(bytes, in.position(), length, UTF_8));
        in.position(in.position() + length);
      }
    }
    if (!intact || names.size() != sigma) {
      throw damaged(file, HEADER_BYTES, "the names of the labels are altered");
    }
    return names;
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
