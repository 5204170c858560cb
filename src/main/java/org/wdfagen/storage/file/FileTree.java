package org.wdfagen.storage.file;

import java.io.IOException;
import java.io.InputStream;

/**
 * The few read-only queries that {@link OutputGuard} and the readers of sequences need of a file
 * system. Paths are text.
 */
public interface FileTree {
  /** The local disk, which needs no Hadoop. */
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

  /** A test of a name in a directory. */
  @FunctionalInterface
  interface EntryTest {
    boolean test(String name) throws IOException;
  }
}
