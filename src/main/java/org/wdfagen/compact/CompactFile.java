package org.wdfagen.compact;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.bits.Search;
import org.wdfagen.util.io.TempFiles;

/**
 * A Wheeler DFA or NFA in a compact ({@code .wdfa}) file. A query searches the file's directory and
 * decodes one chunk. Any number of threads may use it. Damage that a query meets raises {@link
 * UncheckedIOException}.
 */
public final class CompactFile implements WheelerNfa, Closeable {
  private static final int MAX_CHUNK_BYTES = 1 << 21;

  private record Decoded(long index, CompactChunk chunk) {}

  private final Path path;
  private final FileChannel file;
  private final CompactLayout layout;
  private final Sizes sizes;
  private final int chunkEdges;
  private final long chunks;
  private final long directory;
  private volatile @Nullable Decoded recent;

  private CompactFile(Path path, FileChannel file) throws IOException {
    this.path = path;
    this.file = file;
    if (file.size() < CompactLayout.HEADER_BYTES) {
      throw CompactLayout.damaged(path, file.size(), "it ends inside the header");
    }
    layout = CompactLayout.read(read(0, CompactLayout.HEADER_BYTES), path);
    sizes = layout.sizes();
    chunkEdges = 1 << layout.chunkBits();
    chunks = (sizes.m() - 1) / chunkEdges + 1;
    long end = file.size() - CompactLayout.CHECKSUM_BYTES;
    directory = end - chunks * CompactLayout.ENTRY_BYTES;
    if (directory < CompactLayout.HEADER_BYTES) {
      throw CompactLayout.damaged(path, file.size(), "it is too short for " + sizes);
    }
    CRC32C crc = new CRC32C();
    for (long at = directory; at < end; at += MAX_CHUNK_BYTES) {
      crc.update(read(at, (int) Math.min(MAX_CHUNK_BYTES, end - at)));
    }
    if (BitStream.littleEndian(read(end, CompactLayout.CHECKSUM_BYTES)).getInt()
            != (int) crc.getValue()
        || entry(0).offset() != CompactLayout.HEADER_BYTES) {
      throw CompactLayout.damaged(path, directory, "it is cut short, or its directory is altered");
    }
  }

  /**
   * Opens a file, and checks its header and directory.
   *
   * @throws IOException if it cannot be read, is no compact file, or is damaged
   */
  public static CompactFile open(Path path) throws IOException {
    return open(path, FileChannel.open(path));
  }

  /** Takes over a file that is open already. */
  @Internal
  public static CompactFile open(Path path, FileChannel file) throws IOException {
    try {
      return new CompactFile(path, file);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public Sizes sizes() {
    return sizes;
  }

  /** Whether the file states that it holds a DFA. */
  public boolean isDeterministic() {
    return layout.deterministic();
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    long[] next = {sizes.check(range).from()};
    return batch -> {
      if (next[0] == range.to()) {
        return false;
      }
      CompactChunk chunk = chunk(next[0] / chunkEdges);
      int from = (int) (next[0] % chunkEdges);
      int available = Math.min(batch.capacity(), chunk.dsts.length - from);
      int size = (int) Math.min(available, range.to() - next[0]);
      batch.reset(0);
      long label = 0;
      for (int i = from; i < from + size; i++) {
        if (chunk.positions[i] >= (label + 1) * sizes.n()) {
          label = chunk.positions[i] / sizes.n();
        }
        batch.add(chunk.positions[i] - label * sizes.n(), (int) label, chunk.dsts[i]);
      }
      next[0] += size;
      return true;
    };
  }

  @Override
  public long edgesBefore(int label, long src) {
    Objects.checkIndex(label, sizes.sigma());
    Objects.checkIndex(src, sizes.n() + 1);
    return countBelow(label * sizes.n() + src, e -> e.firstPosition(), chunk -> chunk.positions);
  }

  @Override
  public long edgesEnteringBelow(long state) {
    Objects.checkIndex(state, sizes.n() + 1);
    return countBelow(state, e -> e.firstDst(), chunk -> chunk.dsts);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** The number of edges for which a value that never falls is below a bound. */
  private long countBelow(
      long bound, ToLongFunction<CompactLayout.Entry> first, Function<CompactChunk, long[]> all) {
    long index = Search.first(1, chunks, c -> first.applyAsLong(entry(c)) >= bound) - 1;
    long[] values = all.apply(chunk(index));
    return index * chunkEdges + Search.first(0, values.length, i -> values[(int) i] >= bound);
  }

  private CompactLayout.Entry entry(long index) {
    long offset = directory + index * CompactLayout.ENTRY_BYTES;
    return CompactLayout.Entry.read(
        BitStream.littleEndian(read(offset, CompactLayout.ENTRY_BYTES)));
  }

  private CompactChunk chunk(long index) {
    Decoded held = recent;
    if (held == null || held.index != index) {
      held = new Decoded(index, decode(index));
      recent = held;
    }
    return held.chunk;
  }

  private CompactChunk decode(long index) {
    CompactLayout.Entry entry = entry(index);
    long length = (index + 1 < chunks ? entry(index + 1).offset() : directory) - entry.offset();
    if (entry.offset() < 0 || length < 0 || length > MAX_CHUNK_BYTES) {
      throw damaged(entry, "a chunk has an impossible length");
    }
    byte[] bytes = read(entry.offset(), (int) length);
    if (CompactLayout.checksum(bytes, bytes.length) != entry.checksum()) {
      throw damaged(entry, "a chunk fails its checksum");
    }
    int size = (int) Math.min(chunkEdges, sizes.m() - index * chunkEdges);
    try {
      return CompactChunk.decode(layout, bytes, size, entry);
    } catch (BufferUnderflowException e) {
      throw damaged(entry, "a chunk cannot be decoded");
    }
  }

  private UncheckedIOException damaged(CompactLayout.Entry entry, String cause) {
    return new UncheckedIOException(CompactLayout.damaged(path, entry.offset(), cause));
  }

  private byte[] read(long offset, int length) {
    byte[] bytes = new byte[length];
    TempFiles.readFully(file, ByteBuffer.wrap(bytes), offset);
    return bytes;
  }
}
