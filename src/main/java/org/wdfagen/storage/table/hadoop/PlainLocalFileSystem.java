package org.wdfagen.storage.table.hadoop;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk without Hadoop's {@code .crc} files and without a {@code chmod} process for each
 * file, and with the rename of HDFS, which never copies or merges.
 */
public final class PlainLocalFileSystem extends RawLocalFileSystem {
  @Override
  public String getScheme() {
    return "file";
  }

  /** Leaves permissions to the umask. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** Fails with the system's reason, where Hadoop would only return false. */
  @Override
  protected boolean mkOneDirWithMode(Path path, File directory, FsPermission permission)
      throws IOException {
    Files.createDirectories(directory.toPath());
    return true;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    File target = pathToFile(to);
    target = target.isDirectory() ? new File(target, from.getName()) : target;
    try {
      Files.move(pathToFile(from).toPath(), target.toPath());
      return true;
    } catch (FileAlreadyExistsException | NoSuchFileException e) {
      return false;
    }
  }
}
