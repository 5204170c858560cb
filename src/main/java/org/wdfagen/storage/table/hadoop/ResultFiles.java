package org.wdfagen.storage.table.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.util.io.RunFailure;

/**
 * Small files that a job writes at any Hadoop path, each of which appears only when it is complete.
 */
public final class ResultFiles {
  private final Storage storage;
  private final OutputGuard guard;
  private final List<Path> paths = new ArrayList<>();
  private final FileSet local;

  public ResultFiles(Storage storage, OutputGuard guard) {
    this.storage = storage;
    this.guard = guard;
    local = new FileSet(guard);
  }

  /**
   * Adds a file, or refuses it at once. If it is not the one that the user named, the proof must
   * hold.
   */
  public ResultFiles add(String name, boolean named, OutputGuard.Proof proof) throws IOException {
    paths.add(storage.resolve(name));
    if (isLocal() && named) {
      local.add(name);
    } else if (isLocal()) {
      local.addDerived(name, proof);
    } else if (named) {
      guard.checkFile(storage.tree(), name);
    } else {
      guard.checkDerivedFile(storage.tree(), name, proof);
    }
    return this;
  }

  /** Writes one text to each file, and returns their full paths. */
  public List<String> write(List<String> texts) throws IOException {
    if (isLocal()) {
      local.write(
          OutputStream.nullOutputStream(),
          files -> {
            for (int i = 0; i < texts.size(); i++) {
              files.get(i).write(texts.get(i).getBytes(UTF_8));
            }
          });
    } else {
      for (int i = 0; i < texts.size(); i++) {
        writeRemote(paths.get(i), texts.get(i));
      }
    }
    return paths.stream().map(Storage::show).toList();
  }

  private boolean isLocal() {
    return paths.get(0).toUri().getScheme().equals("file");
  }

  private void writeRemote(Path path, String text) throws IOException {
    // An object store shows a file only once it is closed.
    boolean staged = Storage.canRename(path);
    Path temporary =
        staged ? Storage.child(path.getParent(), FileClaim.temporaryName(path.getName())) : path;
    try {
      storage.write(temporary, out -> out.write(text.getBytes(UTF_8)));
      if (staged) {
        storage.copyPermissions(path, temporary);
        if (guard.overwrite()) {
          storage.delete(path);
        }
        if (!storage.fs(path).rename(temporary, path)) {
          throw new IOException("another run has taken it: give each run its own path");
        }
      }
    } catch (IOException e) {
      if (staged) {
        storage.delete(temporary);
      }
      throw new RunFailure("cannot write " + Storage.show(path), e);
    }
  }
}
