package org.wdfagen.storage.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/**
 * A Parquet file of non-null integer and boolean columns, written a page at a time. parquet-java
 * adds the page headers, checksums, statistics, page index and footer. Only calls that Spark 3.5's
 * Parquet also has are used.
 */
public final class ColumnFile implements Closeable {

  private static final long GROUP_ROWS = 1 << 23;
  private static final long GROUP_BYTES = 1 << 23;

  private final ChecksummedOutput output;
  private final ParquetFileWriter file;
  private final CompressionCodecFactory codecs;
  private final BytesInputCompressor compressor;
  private final Map<String, ColumnBuffer> columns = new LinkedHashMap<>();
  private long groupRows;

  /** Starts a file, which takes over the stream. */
  public ColumnFile(OutputStream out, List<String> names, PageFormat format, Configuration conf)
      throws IOException {
    Types.MessageTypeBuilder builder = Types.buildMessage();
    for (String name : names) {
      builder
          .required(
              name.equals("final")
                  ? PrimitiveTypeName.BOOLEAN
                  : name.equals("label") ? PrimitiveTypeName.INT32 : PrimitiveTypeName.INT64)
          .named(name);
    }
    MessageType schema = builder.named("wdfagen");
    schema.getColumns().forEach(c -> columns.put(c.getPath()[0], new ColumnBuffer(c, format)));
    codecs = new CodecFactory(conf, 1 << 16);
    boolean coded =
        format.equals(new PageFormat(PageFormat.Encoding.DELTA, PageFormat.Compression.ZSTD))
            && conf.get(EntropyCoder.LEVEL) == null;
    compressor = coded ? new EntropyCoder() : codecs.getCompressor(format.codec());
    output = new ChecksummedOutput(out);
    file =
        new ParquetFileWriter(
            output, schema, ParquetFileWriter.Mode.CREATE, GROUP_BYTES, 0, 64, 64, true);
    file.start();
  }

  /** Writes the footer, and closes the stream. */
  public void finish() throws IOException {
    writeGroup();
    output.expectFooter();
    file.end(Map.of());
  }

  /** The bytes written so far. */
  public long bytes() {
    return output.getPos();
  }

  /** The CRC-32C of the finished file. */
  public int checksum() {
    return output.checksum();
  }

  /** Releases the stream. Without {@link #finish} the file has no footer, so nothing reads it. */
  @Override
  public void close() throws IOException {
    if (compressor instanceof EntropyCoder) {
      compressor.release();
    }
    codecs.release();
    output.close();
  }

  /** The column of this name, if the file has it. */
  Optional<ColumnBuffer> column(String name) {
    return Optional.ofNullable(columns.get(name));
  }

  /**
   * To be called when each column has been given a page of this many rows. The columns' pages must
   * end together: Spark 3.5 returns wrong values when a filter makes it skip part of a delta page.
   */
  void endPages(int count) throws IOException {
    groupRows += count;
    long bytes = 0;
    for (ColumnBuffer column : columns.values()) {
      bytes += column.bytes();
    }
    if (groupRows >= GROUP_ROWS || bytes >= GROUP_BYTES) {
      writeGroup();
    }
  }

  private void writeGroup() throws IOException {
    if (groupRows > 0) {
      file.startBlock(groupRows);
      for (ColumnBuffer column : columns.values()) {
        column.writeTo(file, groupRows, compressor);
      }
      file.endBlock();
      groupRows = 0;
    }
  }
}
