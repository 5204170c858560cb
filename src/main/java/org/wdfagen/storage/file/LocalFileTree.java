package org.wdfagen.storage.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.io.file.PathUtils;
import org.wdfagen.util.io.StreamWriter;

/** The local disk as a {@link FileTree}. */
final class LocalFileTree implements FileTree {
  @Override
  public String locate(String name) throws IOException {
    return LocalPaths.followLinks(LocalPaths.of(name)).toFile().getCanonicalPath();
  }

  @Override
  public boolean exists(String path) {
    return Files.exists(Path.of(path));
  }

  @Override
  public boolean isDirectory(String path) {
    return Files.isDirectory(Path.of(path));
  }

  @Override
  public boolean allEntries(String directory, EntryTest test) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(Path.of(directory))) {
      for (Path entry : entries) {
        if (!test.test(String.valueOf(entry.getFileName()))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public InputStream read(String path) throws IOException {
    return Files.newInputStream(Path.of(path));
  }

  @Override
  public long size(String path) throws IOException {
    return Files.size(Path.of(path));
  }

  @Override
  public void write(String path, StreamWriter contents) throws IOException {
    Files.createDirectories(Path.of(path).getParent());
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(path)))) {
      contents.writeTo(out);
    }
  }

  @Override
  public void move(String from, String to) throws IOException {
    Files.createDirectories(Path.of(to).getParent());
    Files.move(Path.of(from), Path.of(to));
  }

  @Override
  public void replace(String from, String to) throws IOException {
    Files.move(Path.of(from), Path.of(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String path) throws IOException {
    if (Files.isDirectory(Path.of(path), LinkOption.NOFOLLOW_LINKS)) {
      PathUtils.deleteDirectory(Path.of(path));
    } else {
      Files.deleteIfExists(Path.of(path));
    }
  }

  @Override
  public void sync(String path) throws IOException {
    if (isDirectory(path)) {
      for (String name : list(path)) {
        sync(path + "/" + name);
      }
    } else {
      try (FileChannel file = FileChannel.open(Path.of(path))) {
        file.force(false);
      }
    }
  }

  @Override
  public void copyPermissions(String old, String replacement) throws IOException {
    LocalPaths.copyPermissions(Path.of(old), Path.of(replacement));
  }
}
