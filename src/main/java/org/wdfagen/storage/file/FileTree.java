package org.wdfagen.storage.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.wdfagen.util.io.StreamWriter;

/** The few operations on a file system that work with or without Hadoop. Paths are text. */
public interface FileTree {
  /** The local disk, which needs no Hadoop. Its class is initialized from here alone. */
  @SuppressWarnings("ClassInitializationDeadlock")
  FileTree LOCAL = new LocalFileTree();

  /** The full path that a user's text names, with links followed and no slash at its end. */
  String locate(String name) throws IOException;

  boolean exists(String path) throws IOException;

  boolean isDirectory(String path) throws IOException;

  /**
   * Passes the names in a directory to a test until it returns false, and returns whether it never
   * did.
   */
  boolean allEntries(String directory, EntryTest test) throws IOException;

  InputStream read(String path) throws IOException;

  long size(String path) throws IOException;

  /** The sorted names in a directory, or none if there is no such directory. */
  default NavigableSet<String> list(String directory) throws IOException {
    NavigableSet<String> names = new TreeSet<>();
    if (isDirectory(directory)) {
      allEntries(directory, names::add);
    }
    return names;
  }

  /** The contents of a small file, or no bytes if it is missing. */
  default byte[] readIfExists(String path) throws IOException {
    try (InputStream in = exists(path) ? read(path) : InputStream.nullInputStream()) {
      return in.readAllBytes();
    }
  }

  /** Creates or overwrites a file, and makes its directory. */
  void write(String path, StreamWriter contents) throws IOException;

  /** Moves a file to a path that is free, and makes its directory. */
  void move(String from, String to) throws IOException;

  /** Moves a file onto another, if there is one, so that a reader sees one of the two. */
  void replace(String from, String to) throws IOException;

  /** Deletes a file or a whole directory, if it exists. */
  void delete(String path) throws IOException;

  /** Gives a file the permissions of the one that it is to replace. */
  void copyPermissions(String old, String replacement) throws IOException;

  /** Forces a file, or those below a directory, to the disk. */
  void sync(String path) throws IOException;

  /** A test of a name in a directory. */
  @FunctionalInterface
  interface EntryTest {
    boolean test(String name) throws IOException;
  }
}
