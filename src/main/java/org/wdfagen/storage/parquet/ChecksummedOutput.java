package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** A stream as parquet-java's output file. It gathers small writes and checksums the whole. */
final class ChecksummedOutput extends PositionOutputStream implements OutputFile {
  private final OutputStream target;
  private final byte[] buffer = new byte[1 << 18];
  private final CRC32C crc = new CRC32C();
  private int held;
  private long written;

  ChecksummedOutput(OutputStream target) {
    this.target = target;
  }

  /** The CRC-32C of the file, once it is closed. */
  int checksum() {
    return (int) crc.getValue();
  }

  @Override
  public long getPos() {
    return written + held;
  }

  @Override
  public void write(int value) throws IOException {
    if (held == buffer.length) {
      drain();
    }
    buffer[held++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (held == buffer.length) {
        drain();
      }
      int take = Math.min(length - done, buffer.length - held);
      System.arraycopy(bytes, offset + done, buffer, held, take);
      held += take;
      done += take;
    }
  }

  @Override
  public void close() throws IOException {
    try (target) {
      drain();
    }
  }

  private void drain() throws IOException {
    int length = held;
    held = 0;
    if (length > 0) {
      crc.update(buffer, 0, length);
      target.write(buffer, 0, length);
      written += length;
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
