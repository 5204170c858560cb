package org.wdfagen.storage.file;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/**
 * Writes to a file, and forces it to the disk when it is closed. NFS may report a full disk or
 * quota only then.
 */
final class SyncedOutput extends FilterOutputStream {
  private final FileChannel file;

  SyncedOutput(FileChannel file) {
    super(Channels.newOutputStream(file));
    this.file = file;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
  }

  @Override
  public void close() throws IOException {
    if (file.isOpen()) {
      try (file) {
        file.force(false);
      }
    }
  }
}
