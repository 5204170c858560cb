package org.wdfagen.storage.table.hadoop;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.util.io.StreamWriter;

/** Hadoop's file systems as a {@link FileTree}. */
record HadoopFileTree(Storage storage) implements FileTree {
  @Override
  public String locate(String name) throws IOException {
    Path path = storage.resolve(name);
    String shown = Storage.show(path);
    // A scheme with no host has one slash, and would pass for a local name.
    return shown.startsWith("/") || path.toUri().getAuthority() != null
        ? shown
        : shown.replaceFirst(":/", ":///");
  }

  @Override
  public boolean exists(String path) throws IOException {
    return storage.exists(located(path));
  }

  @Override
  public boolean isDirectory(String path) throws IOException {
    return exists(path) && storage.fs(located(path)).getFileStatus(located(path)).isDirectory();
  }

  @Override
  public boolean allEntries(String directory, EntryTest test) throws IOException {
    if (directory.startsWith("/")) {
      return LOCAL.allEntries(directory, test);
    }
    Path path = located(directory);
    for (RemoteIterator<FileStatus> all = storage.fs(path).listStatusIterator(path);
        all.hasNext(); ) {
      if (!test.test(all.next().getPath().getName())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public InputStream read(String path) throws IOException {
    return storage.fs(located(path)).open(located(path));
  }

  @Override
  public long size(String path) throws IOException {
    return storage.fs(located(path)).getFileStatus(located(path)).getLen();
  }

  @Override
  public void write(String path, StreamWriter contents) throws IOException {
    storage.write(located(path), contents);
  }

  @Override
  public void move(String from, String to) throws IOException {
    FileSystem fs = storage.fs(located(to));
    fs.mkdirs(located(to).getParent());
    if (!fs.rename(located(from), located(to))) {
      throw new IOException("cannot move " + from + " to " + to + ": check the permissions");
    }
  }

  @Override
  public void replace(String from, String to) throws IOException {
    if (to.startsWith("/")) {
      LOCAL.replace(from, to);
    } else if (!exists(to)) {
      move(from, to);
    } else if (Storage.canRename(located(to))) {
      FileContext.getFileContext(located(to).toUri(), storage.conf(located(to)))
          .rename(located(from), located(to), Options.Rename.OVERWRITE);
    } else {
      // An object store shows a file only once it is closed.
      byte[] contents = readIfExists(from);
      write(to, out -> out.write(contents));
    }
  }

  @Override
  public void delete(String path) throws IOException {
    storage.delete(located(path));
  }

  @Override
  public void sync(String path) throws IOException {
    storage.sync(located(path));
  }

  @Override
  public void copyPermissions(String old, String replacement) throws IOException {
    storage.copyPermissions(located(old), located(replacement));
  }

  private static Path located(String path) {
    return path.startsWith("/") ? new Path("file", null, path) : new Path(path);
  }
}
