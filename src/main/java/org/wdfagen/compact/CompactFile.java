package org.wdfagen.compact;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.bits.EliasFano;
import org.wdfagen.bits.Search;
import org.wdfagen.util.io.TempFiles;

/**
 * A Wheeler DFA or NFA in a compact ({@code .wdfa}) file. A query searches the file's directory and
 * decodes one chunk, which stays cached in about its size on disk while memory lasts. Any number of
 * threads may use it. Damage that a query meets raises {@link UncheckedIOException}.
 */
public final class CompactFile implements WheelerNfa, Closeable {
  private static final int MAX_CHUNK_BYTES = 1 << 21;

  private record Decoded(long index, CompactChunk chunk) {}

  /** A chunk's positions and targets, less the first of each, in a form that answers queries. */
  private record Searchable(
      long firstPosition,
      EliasFano positions,
      long firstDst,
      EliasFano dsts,
      long lastPosition,
      long lastDst) {}

  private final Map<Long, SoftReference<Searchable>> searched = new ConcurrentHashMap<>();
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
    layout = CompactLayout.read(length -> read(0, length), file.size(), path);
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
        || entry(0).offset() != layout.chunksOffset()) {
      throw CompactLayout.damaged(path, directory, "it is truncated, or its directory is altered");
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

  /** The name of each label, or an empty list if the file records none. */
  public List<String> labelNames() {
    return List.copyOf(layout.names());
  }

  /** Whether the file lists its final states. If it does not, all states are final. */
  public boolean listsFinalStates() {
    return layout.listsFinals();
  }

  /** Passes each final state to an action, in order. */
  public void forEachFinalState(LongConsumer action) {
    if (!layout.listsFinals()) {
      LongStream.range(0, sizes.n()).forEach(action);
      return;
    }
    long start = layout.header().length;
    CRC32C crc = new CRC32C();
    for (long at = 0; at < layout.finalsBytes(); at += MAX_CHUNK_BYTES) {
      byte[] page = read(start + at, (int) Math.min(MAX_CHUNK_BYTES, layout.finalsBytes() - at));
      long first = at * Byte.SIZE;
      crc.update(page);
      BitSet.valueOf(page).stream()
          .mapToLong(bit -> first + bit)
          .filter(state -> state < sizes.n())
          .forEach(action);
    }
    if (BitStream.littleEndian(read(start + layout.finalsBytes(), CompactLayout.CHECKSUM_BYTES))
            .getInt()
        != (int) crc.getValue()) {
      throw new UncheckedIOException(
          CompactLayout.damaged(path, start, "the final states fail their checksum"));
    }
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
    long bound = label * sizes.n() + src;
    long index = lastChunkBelow(bound, CompactLayout.Entry::firstPosition);
    Searchable chunk = searchable(index);
    return index * chunkEdges
        + chunk.positions.countBelow(
            Math.max(0, Math.min(bound, chunk.lastPosition + 1) - chunk.firstPosition));
  }

  @Override
  public long edgesEnteringBelow(long state) {
    Objects.checkIndex(state, sizes.n() + 1);
    long index = lastChunkBelow(state, CompactLayout.Entry::firstDst);
    Searchable chunk = searchable(index);
    return index * chunkEdges
        + chunk.dsts.countBelow(Math.max(0, Math.min(state, chunk.lastDst + 1) - chunk.firstDst));
  }

  @Override
  public Edge edge(long index) {
    Searchable chunk = searchable(Objects.checkIndex(index, sizes.m()) / chunkEdges);
    long position = chunk.firstPosition + chunk.positions.get(index % chunkEdges);
    return new Edge(
        position % sizes.n(),
        (int) (position / sizes.n()),
        chunk.firstDst + chunk.dsts.get(index % chunkEdges));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** The last chunk whose first value is below a bound, or else the first chunk. */
  private long lastChunkBelow(long bound, ToLongFunction<CompactLayout.Entry> first) {
    return Search.first(1, chunks, c -> first.applyAsLong(entry(c)) >= bound) - 1;
  }

  private Searchable searchable(long index) {
    SoftReference<Searchable> cached = searched.get(index);
    Searchable held = cached == null ? null : cached.get();
    if (held == null) {
      CompactChunk chunk = decode(index);
      int last = chunk.dsts.length - 1;
      held =
          new Searchable(
              chunk.positions[0],
              relative(chunk.positions),
              chunk.dsts[0],
              relative(chunk.dsts),
              chunk.positions[last],
              chunk.dsts[last]);
      searched.put(index, new SoftReference<>(held));
    }
    return held;
  }

  private static EliasFano relative(long[] values) {
    long[] offsets = new long[values.length];
    Arrays.setAll(offsets, i -> values[i] - values[0]);
    return EliasFano.of(offsets, offsets[offsets.length - 1] + 1);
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
