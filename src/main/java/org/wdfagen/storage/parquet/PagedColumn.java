package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.ColumnChunk;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Search;

/**
 * Reads and searches one integer column of one of our files at any row. It keeps the last piece
 * that it decoded.
 */
final class PagedColumn {
  private static final int PIECE = DeltaUnpacker.PIECE;

  private final FSDataInputStream in;
  private final CompressionCodecFactory codecs;
  private final List<ColumnChunk> chunks;
  private final long[] groupStarts;
  private final int bits;
  private final Map<Integer, ChunkPages> indexes = new HashMap<>();
  private final ChunkPages.Buffers buffers = new ChunkPages.Buffers();
  private final long[] values = new long[PIECE];
  private ChunkPages.Page page = new ChunkPages.Page(new byte[0], 0, 0, true);
  private @Nullable DeltaUnpacker unpacker;
  private long pageStart;
  private long pieceStart;
  private long pieceEnd;
  private boolean constant;

  /**
   * The row groups' first rows are followed by the number of rows. A plain value takes {@code bits}
   * bits.
   */
  PagedColumn(
      FSDataInputStream in,
      CompressionCodecFactory codecs,
      List<ColumnChunk> chunks,
      long[] groupStarts,
      int bits) {
    this.in = in;
    this.codecs = codecs;
    this.chunks = chunks;
    this.groupStarts = groupStarts;
    this.bits = bits;
  }

  long get(long row) {
    decode(row);
    return values[(int) (row - pieceStart)];
  }

  /** The number of rows from this one on that have the same value, up to a limit. */
  int run(long row, int limit) {
    int most = Math.min(limit, decode(row));
    int first = (int) (row - pieceStart);
    int length = constant ? most : 1;
    while (length < most && values[first + length] == values[first]) {
      length++;
    }
    return length;
  }

  /**
   * The number of rows to read from this one on, up to a limit. It ends at a piece's boundary if it
   * can, since whole pieces are copied fastest.
   */
  int aligned(long row, int limit) {
    openPage(row);
    long end = Math.min(row + limit, pageStart + page.count());
    long border = end - (end - pageStart) % PIECE;
    return (int) ((end < row + limit || border <= row ? end : border) - row);
  }

  void copy(long row, long[] out, int count) {
    for (int done = 0; done < count; ) {
      openPage(row + done);
      int index = (int) (row + done - pageStart);
      if (unpacker != null
          && index % PIECE == 0
          && Math.min(count - done, page.count() - index) >= PIECE) {
        unpacker.unpack(index / PIECE, out, done);
        done += PIECE;
      } else {
        int take = Math.min(count - done, decode(row + done));
        System.arraycopy(values, (int) (row + done - pieceStart), out, done, take);
        done += take;
      }
    }
  }

  void copy(long row, int[] out, int count) {
    for (int done = 0; done < count; ) {
      int take = Math.min(count - done, decode(row + done));
      int shift = (int) (row - pieceStart);
      if (constant) {
        Arrays.fill(out, done, done + take, (int) values[0]);
      } else {
        for (int i = done; i < done + take; i++) {
          out[i] = (int) values[shift + i];
        }
      }
      done += take;
    }
  }

  /**
   * The first of the rows {@code from..to-1}, in which the values never fall, that reaches a value.
   * It is {@code to} if none does.
   */
  long lowerBound(long value, long from, long to) {
    ChunkPages chunk =
        chunk(
            (int)
                    Search.first(
                        groupOf(from) + 1,
                        groupOf(to - 1) + 1,
                        g -> first(chunk((int) g), 0, to) >= value)
                - 1);
    int found =
        (int)
                Search.first(
                    chunk.pageOf(from) + 1,
                    chunk.pageOf(to - 1) + 1,
                    p -> first(chunk, (int) p, to) >= value)
            - 1;
    long end = Math.min(to, chunk.start(found + 1));
    long row = Math.max(from, chunk.start(found));
    openPage(row);
    for (int piece = (int) (row - pageStart) / PIECE + 1;
        unpacker != null
            && pageStart + (long) piece * PIECE < end
            && unpacker.startsBelow(piece, value);
        piece++) {
      row = pageStart + (long) piece * PIECE;
    }
    while (row < end) {
      long stop = Math.min(end, row + decode(row));
      if (get(stop - 1) >= value) {
        return Search.first(row, stop, at -> get(at) >= value);
      }
      row = stop;
    }
    return end;
  }

  /** The first value of a page that starts among sorted rows, which end at {@code to}. */
  private long first(ChunkPages chunk, int index, long to) {
    try {
      return chunk.start(index + 1) <= to ? chunk.min(index) : get(chunk.start(index));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes the piece of a row, and returns the number of rows that it holds from that one on. */
  private int decode(long row) {
    if (row < pieceStart || row >= pieceEnd) {
      openPage(row);
      int piece = (int) (row - pageStart) / PIECE;
      pieceStart = pageStart + (long) piece * PIECE;
      pieceEnd = Math.min(pieceStart + PIECE, pageStart + page.count());
      constant = unpacker != null && unpacker.unpack(piece, values, 0);
      for (int i = 0, index = piece * PIECE;
          unpacker == null && i < pieceEnd - pieceStart;
          i++, index++) {
        values[i] =
            bits == 1
                ? page.bytes()[page.offset() + index / Byte.SIZE] >> index % Byte.SIZE & 1
                : bits == Integer.SIZE
                    ? Lanes.getFour(page.bytes(), page.offset() + Integer.BYTES * index)
                    : Lanes.get(page.bytes(), page.offset() + Long.BYTES * index);
      }
    }
    return (int) (pieceEnd - row);
  }

  private void openPage(long row) {
    if (row < pageStart || row >= pageStart + page.count()) {
      ChunkPages chunk = chunk(groupOf(Objects.checkIndex(row, groupStarts[chunks.size()])));
      int index = chunk.pageOf(row);
      try {
        page = chunk.read(index, buffers, codecs);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      pageStart = chunk.start(index);
      unpacker = page.plain() ? null : new DeltaUnpacker(page.bytes(), page.offset(), page.count());
    }
  }

  private int groupOf(long row) {
    return (int) Search.first(1, chunks.size(), group -> groupStarts[(int) group] > row) - 1;
  }

  private ChunkPages chunk(int group) {
    return indexes.computeIfAbsent(
        group,
        absent -> {
          try {
            return new ChunkPages(
                in, chunks.get(group), groupStarts[group], groupStarts[group + 1]);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
