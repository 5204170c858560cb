package org.wdfagen.cluster;

import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.Progressable;

/** HDFS on which the first attempt at a table's first file meets a fault after it has written. */
public final class FaultyHdfs extends DistributedFileSystem {
  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short replication,
      long block,
      Progressable progress)
      throws IOException {
    FSDataOutputStream real =
        super.create(path, permission, overwrite, buffer, replication, block, progress);
    if (!path.getName().equals("part-0000000000000000000.parquet")
        || !new File(getConf().get("fault.marker")).createNewFile()) {
      return real;
    }
    OutputStream faulty =
        new FilterOutputStream(real) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            real.write(bytes, offset, length);
            real.hflush();
            strike(getConf().get("fault.kind"));
          }
        };
    return new FSDataOutputStream(faulty, null);
  }

  private static void strike(String kind) throws IOException {
    try {
      if (kind.equals("kill")) {
        new ProcessBuilder("sh", "-c", "kill -KILL " + ProcessHandle.current().pid())
            .start()
            .waitFor();
      } else if (kind.equals("stall")) {
        Thread.sleep(Long.MAX_VALUE);
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("the stalled attempt was cancelled");
    }
    throw new IOException("a planted fault");
  }
}
