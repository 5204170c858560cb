package org.wdfagen.analysis;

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
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Search;
import org.wdfagen.automaton.WheelerAutomaton;

/**
 * A Wheeler DFA in a compact ({@code .wdfa}) file. A query searches the file's directory and
 * decodes one chunk of 8,192 edges. Any number of threads may use it. Damage that a query meets
 * raises {@link UncheckedIOException}.
 */
public final class CompactAutomaton implements WheelerAutomaton, Closeable {
  private static final int MAX_CHUNK_BYTES = 1 << 20;

  private record Decoded(long index, CompactChunk chunk) {}

  private final Path path;
  private final FileChannel file;
  private final Family family;
  private final long chunks;
  private final long directory;
  private volatile @Nullable Decoded recent;

  private CompactAutomaton(Path path, FileChannel file) throws IOException {
    this.path = path;
    this.file = file;
    if (file.size() < CompactLayout.HEADER_BYTES) {
      throw CompactLayout.damaged(path, file.size(), "it ends inside the header");
    }
    family = CompactLayout.family(read(0, CompactLayout.HEADER_BYTES), path);
    chunks = (family.m() - 1) / CompactChunk.EDGES + 1;
    long end = file.size() - CompactLayout.CHECKSUM_BYTES;
    directory = end - chunks * CompactLayout.ENTRY_BYTES;
    if (directory < CompactLayout.HEADER_BYTES) {
      throw CompactLayout.damaged(path, file.size(), "it is too short for " + family);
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
  public static CompactAutomaton open(Path path) throws IOException {
    FileChannel file = FileChannel.open(path);
    try {
      return new CompactAutomaton(path, file);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    long[] next = {family.check(range).from()};
    return batch -> {
      if (next[0] == range.to()) {
        return false;
      }
      CompactChunk chunk = chunk(next[0] / CompactChunk.EDGES);
      int from = (int) (next[0] % CompactChunk.EDGES);
      int available = Math.min(batch.capacity(), chunk.dsts.length - from);
      int size = (int) Math.min(available, range.to() - next[0]);
      batch.reset(0);
      long label = 0;
      for (int i = from; i < from + size; i++) {
        if (chunk.positions[i] >= (label + 1) * family.n()) {
          label = chunk.positions[i] / family.n();
        }
        batch.add(chunk.positions[i] - label * family.n(), (int) label, chunk.dsts[i]);
      }
      next[0] += size;
      return true;
    };
  }

  @Override
  public long edgesBefore(int label, long src) {
    Objects.checkIndex(label, family.sigma());
    Objects.checkIndex(src, family.n() + 1);
    return countBelow(label * family.n() + src, e -> e.firstPosition(), chunk -> chunk.positions);
  }

  @Override
  public long edgesEnteringBelow(long state) {
    Objects.checkIndex(state, family.n() + 1);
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
    return index * CompactChunk.EDGES
        + Search.first(0, values.length, i -> values[(int) i] >= bound);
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
    int size = (int) Math.min(CompactChunk.EDGES, family.m() - index * CompactChunk.EDGES);
    try {
      return CompactChunk.decode(bytes, size, entry.firstPosition(), entry.firstDst());
    } catch (BufferUnderflowException e) {
      throw damaged(entry, "a chunk cannot be decoded");
    }
  }

  private UncheckedIOException damaged(CompactLayout.Entry entry, String cause) {
    return new UncheckedIOException(CompactLayout.damaged(path, entry.offset(), cause));
  }

  private byte[] read(long offset, int length) {
    byte[] bytes = new byte[length];
    Scratch.readFully(file, ByteBuffer.wrap(bytes), offset);
    return bytes;
  }
}
