package org.wdfagen.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.URI;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk under the scheme {@code discard}, except that Parquet files get only their length.
 */
public final class DiscardingFileSystem extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("discard:///");
  }

  @Override
  public String getScheme() {
    return "discard";
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      org.apache.hadoop.fs.Path file, boolean append, FsPermission permission) throws IOException {
    OutputStream out = super.createOutputStreamWithMode(file, append, permission);
    if (!file.getName().endsWith(".parquet")) {
      return out;
    }
    out.close();
    return new OutputStream() {
      private long length;

      @Override
      public void write(int value) {
        length++;
      }

      @Override
      public void write(byte[] bytes, int from, int count) {
        length += count;
      }

      @Override
      public void close() throws IOException {
        try (RandomAccessFile hole = new RandomAccessFile(pathToFile(file), "rw")) {
          hole.setLength(length);
        }
      }
    };
  }
}
