package org.wdfagen.analysis;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Family;

/** Writes any Wheeler DFA as a compact file, in one pass over its edges. */
@Internal
public final class CompactWriter {
  private final long n;
  private final OutputStream out;
  private final CompactChunk chunk;

  /** The directory comes last. Until then it waits here, and past a megabyte in a file. */
  private final ByteArrayOutputStream directory = new ByteArrayOutputStream();

  private final CRC32C directoryChecksum = new CRC32C();
  private @Nullable FileChannel overflow;
  private long offset = CompactLayout.HEADER_BYTES;
  private int size;

  /** Writes the header. */
  public CompactWriter(Family family, OutputStream out) throws IOException {
    n = family.n();
    this.out = new BufferedOutputStream(out, (int) Math.min(1 << 16, family.m() + 128));
    chunk = new CompactChunk((int) Math.min(CompactChunk.EDGES, family.m()));
    this.out.write(CompactLayout.header(family));
  }

  /** Adds the next edges. */
  public void add(EdgeBatch batch) throws IOException {
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    for (int i = 0; i < batch.size(); i++) {
      chunk.positions[size] = label[i] * n + src[i];
      chunk.dsts[size++] = dst[i];
      if (size == CompactChunk.EDGES) {
        writeChunk();
      }
    }
  }

  /** Writes the last chunk and the directory. */
  public void finish() throws IOException {
    if (size > 0) {
      writeChunk();
    }
    if (overflow != null) {
      try (InputStream earlier = Channels.newInputStream(overflow.position(0))) {
        earlier.transferTo(out);
      }
    }
    directory.writeTo(out);
    byte[] trailer = new byte[CompactLayout.CHECKSUM_BYTES];
    BitStream.littleEndian(trailer).putInt((int) directoryChecksum.getValue());
    out.write(trailer);
    out.flush();
  }

  private void writeChunk() throws IOException {
    byte[] bytes = chunk.encode(size);
    int checksum = CompactLayout.checksum(bytes, bytes.length);
    byte[] entry =
        new CompactLayout.Entry(offset, chunk.positions[0], chunk.dsts[0], checksum).toBytes();
    directory.write(entry);
    directoryChecksum.update(entry);
    if (directory.size() >= 1 << 20) {
      overflow = overflow == null ? Scratch.open() : overflow;
      directory.writeTo(Channels.newOutputStream(overflow));
      directory.reset();
    }
    out.write(bytes);
    offset += bytes.length;
    size = 0;
  }
}
