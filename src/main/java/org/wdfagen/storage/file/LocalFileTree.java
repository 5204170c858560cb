package org.wdfagen.storage.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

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
}
