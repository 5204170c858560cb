package org.wdfagen.storage.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnIndex;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageLocation;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Search;

/**
 * The pages of one column chunk, as its page index lists them. Each is checked against its checksum
 * when it is read.
 */
final class ChunkPages {
  /** The uncompressed bytes of a page. They are valid until the next page is read. */
  @SuppressWarnings("ArrayRecordComponent")
  record Page(byte[] bytes, int offset, int count, boolean plain) {}

  /** The buffers of a column, which its chunks use in turn. */
  static final class Buffers {
    private byte[] stored = new byte[0];
    private byte[] uncompressed = new byte[0];
    private long from;
    private long to;
    private int pagesAhead = 1;
  }

  private final FSDataInputStream in;
  private final ColumnChunk chunk;
  private final List<PageLocation> pages;
  private final long firstRow;
  private final long endRow;
  private @Nullable ColumnIndex bounds;

  ChunkPages(FSDataInputStream in, ColumnChunk chunk, long firstRow, long endRow)
      throws IOException {
    this.in = in;
    this.chunk = chunk;
    this.firstRow = firstRow;
    this.endRow = endRow;
    pages =
        Util.readOffsetIndex(
                bytes(in, chunk.getOffset_index_offset(), chunk.getOffset_index_length()))
            .getPage_locations();
  }

  static InputStream bytes(FSDataInputStream in, long offset, int length) throws IOException {
    if (length <= 0 || length > 1 << 28) {
      throw new IOException("its footer or page index is missing or damaged");
    }
    byte[] bytes = new byte[length];
    in.readFully(offset, bytes);
    return new ByteArrayInputStream(bytes);
  }

  /** A page's first row in the file. Past the last page it is the end of the chunk. */
  long start(int page) {
    return page == pages.size() ? endRow : firstRow + pages.get(page).getFirst_row_index();
  }

  /** The page that holds a row, or the nearest one. */
  int pageOf(long row) {
    return (int) Search.first(1, pages.size(), page -> start((int) page) > row) - 1;
  }

  /** The least value of a page, from the index. */
  long min(int page) throws IOException {
    if (bounds == null) {
      bounds =
          Util.readColumnIndex(
              bytes(in, chunk.getColumn_index_offset(), chunk.getColumn_index_length()));
    }
    ByteBuffer value = bounds.getMin_values().get(page).duplicate().order(ByteOrder.LITTLE_ENDIAN);
    return value.remaining() == Integer.BYTES ? value.getInt() : value.getLong();
  }

  Page read(int page, Buffers buffers, CompressionCodecFactory codecs) throws IOException {
    int at = load(page, buffers);
    int size = pages.get(page).getCompressed_page_size();
    PageHeader header = Util.readPageHeader(new ByteArrayInputStream(buffers.stored, at, size));
    int length = header.getCompressed_page_size();
    int data = at + size - length;
    CRC32 crc = new CRC32();
    crc.update(buffers.stored, data, length);
    if (!header.isSetCrc() || (int) crc.getValue() != header.getCrc()) {
      throw new IOException("a page fails its checksum");
    }
    int count = header.getData_page_header().getNum_values();
    if (count != start(page + 1) - start(page)) {
      throw new IOException("a page disagrees with the page index");
    }
    boolean plain =
        header.getData_page_header().getEncoding() == org.apache.parquet.format.Encoding.PLAIN;
    CompressionCodec codec = chunk.getMeta_data().getCodec();
    if (codec == CompressionCodec.UNCOMPRESSED) {
      return new Page(buffers.stored, data, count, plain);
    }
    int whole = header.getUncompressed_page_size();
    buffers.uncompressed = padded(buffers.uncompressed, whole);
    codecs
        .getDecompressor(CompressionCodecName.fromParquet(codec))
        .decompress(BytesInput.from(buffers.stored, data, length), whole)
        .toInputStream()
        .readNBytes(buffers.uncompressed, 0, whole);
    return new Page(buffers.uncompressed, 0, count, plain);
  }

  /**
   * Returns the page's offset in the buffer. Sequential reads fetch more and more at once, since
   * each can be a request to an object store.
   */
  private int load(int page, Buffers buffers) throws IOException {
    long offset = pages.get(page).getOffset();
    if (offset < buffers.from || offset >= buffers.to) {
      buffers.pagesAhead =
          offset == buffers.to
              ? Math.min(1 << 8, 2 * buffers.pagesAhead)
              : page == 0 ? buffers.pagesAhead : 1;
      PageLocation last = pages.get(Math.min(pages.size(), page + buffers.pagesAhead) - 1);
      int length = Math.toIntExact(last.getOffset() + last.getCompressed_page_size() - offset);
      buffers.stored = padded(buffers.stored, length);
      buffers.to = buffers.from;
      in.readFully(offset, buffers.stored, 0, length);
      buffers.from = offset;
      buffers.to = offset + length;
    }
    return (int) (offset - buffers.from);
  }

  private static byte[] padded(byte[] buffer, int length) {
    return buffer.length >= length + DeltaUnpacker.PADDING
        ? buffer
        : new byte[length + length / 4 + DeltaUnpacker.PADDING];
  }
}
