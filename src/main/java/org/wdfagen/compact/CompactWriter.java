package org.wdfagen.compact;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.bits.Span;
import org.wdfagen.util.io.SpillStore;

/**
 * Writes a Wheeler automaton as a compact file. Any thread may code chunks, and one adds them in
 * order.
 */
@Internal
public final class CompactWriter {
  private static final int PAGE_BYTES = 1 << 16;
  private final CompactLayout layout;

  /** The directory comes last, and waits here until then. */
  private final SpillStore pages = new SpillStore();

  private final List<Supplier<byte[]>> directory = new ArrayList<>();
  private final ByteArrayOutputStream entries = new ByteArrayOutputStream();
  private long offset;

  /** A coded chunk, and the edge that it starts with. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Chunk(Edge first, byte[] bytes, int checksum) {}

  /** Prepares a file. */
  public CompactWriter(CompactLayout layout) {
    this.layout = layout;
    offset = layout.chunksOffset();
  }

  /**
   * Writes all that comes before the chunks. {@code finals} passes the final states of a range to
   * an action.
   */
  public void begin(OutputStream out, BiConsumer<Span, LongConsumer> finals) throws IOException {
    out.write(layout.header());
    if (!layout.listsFinals()) {
      return;
    }
    CRC32C checksum = new CRC32C();
    for (long at = 0; at < layout.finalsBytes(); at += PAGE_BYTES) {
      byte[] page = new byte[(int) Math.min(PAGE_BYTES, layout.finalsBytes() - at)];
      long first = at * Byte.SIZE;
      finals.accept(
          new Span(first, first + (long) page.length * Byte.SIZE),
          state -> page[(int) ((state - first) / Byte.SIZE)] |= (byte) (1 << state % Byte.SIZE));
      checksum.update(page);
      out.write(page);
    }
    write(checksum, out);
  }

  /** A number of edges that is a whole number of chunks, and suits bulk work. */
  public int batchEdges() {
    return Math.max(EdgeBatch.DEFAULT_CAPACITY, 1 << layout.chunkBits());
  }

  /** Codes a batch, which has {@link #batchEdges} unless it is the last. */
  public List<Chunk> encode(EdgeBatch batch) {
    List<Chunk> chunks = new ArrayList<>();
    ChunkEncoder encoder = new ChunkEncoder(layout, batch);
    for (int from = 0; from < batch.size(); from += 1 << layout.chunkBits()) {
      byte[] bytes = encoder.encode(from, Math.min(batch.size(), from + (1 << layout.chunkBits())));
      chunks.add(
          new Chunk(encoder.first(from), bytes, CompactLayout.checksum(bytes, bytes.length)));
    }
    return chunks;
  }

  /** Writes the next chunks. */
  public void add(List<Chunk> chunks, OutputStream out) throws IOException {
    for (Chunk chunk : chunks) {
      long position = chunk.first.label() * layout.sizes().n() + chunk.first.src();
      entries.write(
          new CompactLayout.Entry(offset, position, chunk.first.dst(), chunk.checksum).toBytes());
      out.write(chunk.bytes);
      offset += chunk.bytes.length;
    }
    if (entries.size() >= PAGE_BYTES) {
      endPage();
    }
  }

  /** Writes the directory. */
  public void finish(OutputStream out) throws IOException {
    endPage();
    CRC32C checksum = new CRC32C();
    try (pages) {
      for (Supplier<byte[]> page : directory) {
        byte[] bytes = page.get();
        checksum.update(bytes);
        out.write(bytes);
      }
    }
    write(checksum, out);
  }

  private static void write(CRC32C checksum, OutputStream out) throws IOException {
    byte[] trailer = new byte[CompactLayout.CHECKSUM_BYTES];
    BitStream.littleEndian(trailer).putInt((int) checksum.getValue());
    out.write(trailer);
  }

  private void endPage() {
    directory.add(pages.add(ByteBuffer.wrap(entries.toByteArray())));
    entries.reset();
  }
}
