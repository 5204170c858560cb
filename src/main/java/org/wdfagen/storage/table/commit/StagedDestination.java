package org.wdfagen.storage.table.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;

/**
 * Builds the table in a hidden directory beside its path, and renames it into place. An old table
 * stays whole until then, and of two runs only one rename can succeed.
 */
final class StagedDestination extends Destination {
  /**
   * With a longer name in it, the hidden directory's own could pass the usual limit of 255 bytes.
   */
  private static final int MAX_NAME_BYTES = 200;

  private final Path parent;
  private final String prefix;
  private final Path staging;
  private boolean revealed;

  StagedDestination(Storage storage, Path path, boolean overwrite) throws IOException {
    super(storage, path, overwrite);
    if (path.isRoot()) {
      throw new UsageException("a table cannot be the root of a file system: name a directory");
    }
    parent = path.getParent();
    byte[] name = path.getName().getBytes(UTF_8);
    prefix =
        "."
            + (name.length > MAX_NAME_BYTES
                ? UUID.nameUUIDFromBytes(name).toString()
                : path.getName())
            + ".wdfagen-";
    staging = Storage.child(parent, prefix + runId());
  }

  @Override
  public Path workDirectory() {
    return Storage.child(new Path(staging, "new"), path.getName());
  }

  @Override
  public String runMark() {
    return "";
  }

  @Override
  void claim() throws IOException {
    storage.write(mark(), out -> {});
  }

  @Override
  public Path mark() {
    return new Path(staging, "claim");
  }

  @Override
  void reveal() throws IOException {
    FileSystem fs = storage.fs(path);
    if (!overwrite && storage.exists(new Path(path, Manifest.SUCCESS))) {
      throw overtaken();
    }
    checkFree();
    Path old = new Path(staging, "old");
    boolean replacing = overwrite || TableDirectory.isUnfinished(storage.list(path));
    if (storage.exists(new Path(path, Manifest.SUCCESS))) {
      storage.sync(workDirectory());
    }
    storage.copyPermissions(path, workDirectory());
    if (storage.exists(path) && !(replacing ? fs.rename(path, old) : fs.delete(path, false))) {
      throw new IOException("cannot replace " + Storage.show(path) + ": check its permissions");
    }
    // Renaming onto a directory would nest the table in it. Renaming into the parent fails instead.
    try {
      revealed = fs.rename(workDirectory(), parent);
    } finally {
      if (!revealed && storage.exists(old) && !storage.exists(path)) {
        fs.rename(old, path);
      }
    }
    if (!revealed) {
      throw overtaken();
    }
  }

  /**
   * A run that has published its table also deletes the staging directories of killed or slower
   * runs.
   */
  @Override
  void cleanUp() throws IOException {
    storage.delete(staging);
    if (!revealed) {
      return;
    }
    for (FileStatus entry : storage.list(parent)) {
      // It is moved first, so that a live run cannot reveal a half-deleted table.
      if (entry.getPath().getName().matches(Pattern.quote(prefix) + "[0-9a-f]{16}")
          && storage.fs(parent).rename(entry.getPath(), staging)) {
        storage.delete(staging);
      }
    }
  }
}
