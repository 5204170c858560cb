package org.wdfagen.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk as an object store, which has no permissions and renames by copying each file. */
public final class BucketFileSystem extends RawLocalFileSystem {
  /** The setting that makes it serve the scheme gs. */
  public static final String SETTING = "fs.gs.impl";

  @Override
  public URI getUri() {
    return URI.create("gs:///");
  }

  @Override
  public String getScheme() {
    return "gs";
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (getFileStatus(from).isDirectory()) {
      for (FileStatus entry : listStatus(from)) {
        rename(entry.getPath(), new Path(to, entry.getPath().getName()));
      }
    } else {
      byte[] contents = Files.readAllBytes(pathToFile(from).toPath());
      try (OutputStream out = create(to)) {
        out.write(contents);
      }
    }
    return delete(from, true);
  }
}
