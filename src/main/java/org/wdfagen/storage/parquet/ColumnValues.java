package org.wdfagen.storage.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Reads one integer column, chunk after chunk: our delta pages fast, and others by the library. */
final class ColumnValues {
  private static final int LIBRARY_STEP = 1 << 12;

  private final ColumnDescriptor column;
  private final boolean narrow;
  private @Nullable PageReader pages;
  private @Nullable ColumnReader library;
  private @Nullable DeltaUnpacker unpacker;
  private long unread;
  private byte[] bytes = new byte[0];
  private long[] values = new long[LIBRARY_STEP];
  private int size;
  private int next;

  ColumnValues(ColumnDescriptor column) {
    this.column = column;
    narrow = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT32;
  }

  ColumnDescriptor column() {
    return column;
  }

  void startChunk(PageReader chunk, ColumnChunkMetaData metadata) {
    pages = chunk;
    unpacker = null;
    unread = chunk.getTotalValueCount();
    boolean ours =
        column.getMaxDefinitionLevel() == 0
            && metadata.getEncodings().equals(Set.of(Encoding.RLE, Encoding.DELTA_BINARY_PACKED))
            && metadata.getEncodingStats() != null
            && !metadata.getEncodingStats().usesV2Pages();
    library = ours ? null : new ColumnReaderImpl(column, chunk, new PrimitiveConverter() {}, null);
  }

  /** How many values can be taken now, which is at least one while the chunk lasts. */
  int available() throws IOException {
    if (next == size) {
      next = 0;
      size = library == null ? unpack() : readByLibrary(library);
      unread -= size;
    }
    return size - next;
  }

  /** How many of the next values equal the first, up to a limit. */
  int run(int limit) {
    int length = 1;
    while (length < limit && values[next + length] == values[next]) {
      length++;
    }
    return length;
  }

  long first() {
    return values[next];
  }

  void advance(int count) {
    next += count;
  }

  void copyTo(long[] out, int count) {
    System.arraycopy(values, next, out, 0, count);
  }

  void copyTo(int[] out, int count) {
    long[] from = values;
    int start = next;
    for (int i = 0; i < count; i++) {
      out[i] = (int) from[start + i];
    }
  }

  private int unpack() throws IOException {
    if (unpacker == null || !unpacker.hasNext()) {
      unpacker = openPage();
    }
    if (values.length < unpacker.room()) {
      values = new long[unpacker.room()];
    }
    return unpacker.unpack(values);
  }

  private DeltaUnpacker openPage() throws IOException {
    DataPage page = requireNonNull(pages).readPage();
    int length = page.getUncompressedSize();
    if (bytes.length < length + DeltaUnpacker.PADDING) {
      bytes = new byte[2 * length + DeltaUnpacker.PADDING];
    }
    ((DataPageV1) page).getBytes().toInputStream().readNBytes(bytes, 0, length);
    return new DeltaUnpacker(bytes, page.getValueCount());
  }

  private int readByLibrary(ColumnReader reader) throws IOException {
    int count = (int) Math.min(LIBRARY_STEP, unread);
    for (int i = 0; i < count; i++) {
      if (reader.getCurrentDefinitionLevel() < column.getMaxDefinitionLevel()) {
        throw new IOException("column " + column.getPath()[0] + " holds a null");
      }
      values[i] = narrow ? reader.getInteger() : reader.getLong();
      reader.consume();
    }
    return count;
  }
}
