package org.wdfagen.storage.reader;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.wdfagen.storage.format.layout.BinaryFormat;

/** Reads the binary format of the authors' generator. */
final class BinaryParser {
  private static final int EDGES_AT_ONCE = 1 << 12;

  private BinaryParser() {}

  static void parse(InputStream in, ParsedEdgeList edges) throws IOException {
    String name = edges.name();
    ByteBuffer header = read(in, BinaryFormat.HEADER_BYTES, name, 0);
    long n = header.getLong();
    long m = header.getLong();
    long sigma = header.getLong();
    edges.setHeader(
        new ParsedEdgeList.Header(n, m, sigma, header.getLong()),
        true,
        cause -> error(name, 0, cause));
    int width = BinaryFormat.width(n);
    long offset = BinaryFormat.HEADER_BYTES;
    while (edges.count() < m) {
      int count = (int) Math.min(EDGES_AT_ONCE, m - edges.count());
      ByteBuffer records = read(in, 3 * width * count, name, offset);
      for (; records.hasRemaining(); offset += 3L * width) {
        long src = field(records, width);
        long label = field(records, width);
        long dst = field(records, width);
        if ((src | dst) >>> 62 != 0 || label >>> 31 != 0) {
          throw error(name, offset, "an edge has an impossibly large number: the file is damaged");
        }
        edges.addEdge(0, src, edges.labelCodes.of(label, cause -> error(name, 0, cause)), dst);
      }
    }
    if (in.read() >= 0) {
      throw error(name, offset, "bytes follow the " + m + " edges that the header announces");
    }
  }

  private static long field(ByteBuffer records, int width) {
    return width == Long.BYTES ? records.getLong() : Integer.toUnsignedLong(records.getInt());
  }

  private static ByteBuffer read(InputStream in, int length, String name, long offset)
      throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw error(
          name,
          offset + bytes.length,
          "the file ends before all that its header announces: it is truncated");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static IOException error(String name, long offset, String cause) {
    return new IOException(name + ", offset " + offset + ": " + cause);
  }
}
