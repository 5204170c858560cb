package org.wdfagen.storage.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.EndianUtils;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Lanes;
import org.wdfagen.util.Version;

/**
 * A stream as parquet-java's output file, with a checksum of the whole. parquet-java lists a
 * column's encodings in the order of a hash set, which differs from run to run, so the footer is
 * held back and put in order. It also loses what depends on the version of that library.
 */
public final class ChecksummedOutput extends PositionOutputStream implements OutputFile {
  /** The length of the footer, and PAR1. */
  private static final int TRAILER_BYTES = 8;

  private static final String WRITER = "wdfagen version " + Version.number();

  /**
   * Later fields of a column's metadata, such as its size statistics, are unknown to Spark 3.5's
   * Parquet.
   */
  private static final int LAST_COMMON_FIELD = 14;

  private final CRC32C crc = new CRC32C();
  private final OutputStream target;
  private @Nullable ByteArrayOutputStream tail;
  private long position;
  private boolean closed;

  public ChecksummedOutput(OutputStream target) {
    this.target = new BufferedOutputStream(new CheckedOutputStream(target, crc), 1 << 18);
  }

  /** The CRC-32C of the file, once it is closed. */
  int checksum() {
    return (int) crc.getValue();
  }

  /** Announces that what is written from now on ends with the footer. */
  public void expectFooter() {
    tail = new ByteArrayOutputStream();
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public void write(int value) throws IOException {
    (tail == null ? target : tail).write(value);
    position++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    (tail == null ? target : tail).write(bytes, offset, length);
    position += length;
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    byte[] held = tail == null ? new byte[0] : tail.toByteArray();
    tail = null;
    try (target) {
      if (held.length > TRAILER_BYTES
          && new String(held, held.length - 4, 4, ISO_8859_1).equals("PAR1")) {
        writeInOrder(held);
      }
    }
  }

  private void writeInOrder(byte[] held) throws IOException {
    int end = held.length - TRAILER_BYTES;
    int start = end - Lanes.getFour(held, end);
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(held, start, end - start));
    footer.setCreated_by(WRITER);
    footer
        .getRow_groups()
        .forEach(
            group ->
                group
                    .getColumns()
                    .forEach(column -> normalize(column.setFile_offset(0).getMeta_data())));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    target.write(held, 0, start);
    bytes.writeTo(target);
    EndianUtils.writeSwappedInteger(target, bytes.size());
    target.write(held, end + Integer.BYTES, TRAILER_BYTES - Integer.BYTES);
    position += bytes.size() - (end - start);
  }

  private static void normalize(ColumnMetaData column) {
    column.getEncodings().sort(null);
    Optional.ofNullable(column.getEncoding_stats()).ifPresent(counts -> counts.sort(null));
    for (ColumnMetaData._Fields field : ColumnMetaData._Fields.values()) {
      if (field.getThriftFieldId() > LAST_COMMON_FIELD) {
        column.setFieldValue(field, null);
      }
    }
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return this;
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return this;
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
