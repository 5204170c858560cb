package org.wdfagen.storage.table.manifest;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.parquet.EdgeTableWriter;
import org.wdfagen.storage.table.hadoop.Storage;

/**
 * One Parquet file of a table.
 *
 * @param name its path from the directory of the edges
 * @param rows the rows that it holds
 * @param bytes its size
 * @param checksum the CRC-32C of all its bytes
 * @param split its first edge, unless release 1.0 wrote it
 */
public record StoredFile(
    String name, EdgeRange rows, long bytes, int checksum, @Nullable Edge split)
    implements Serializable {
  /** Matches the names of data files. A run's id is appended where runs could otherwise collide. */
  public static final Pattern NAME =
      Pattern.compile(
          "(?:label=(\\d{1,8})/|_?[a-z]+/)?part-\\d{19}(?:-[0-9a-f]{16})?\\.(?:parquet|side|parq)");

  /**
   * No reader picks this up, so that none takes the files of a side table for edges. Version 5 has
   * {@code .parq}.
   */
  private static final String SIDE_EXTENSION = ".side";

  private static final Pattern ENDS_IN_NAME = Pattern.compile(NAME.pattern() + "$");

  /** The same file, with its name relative to the parent directory. */
  public StoredFile under(String directory) {
    return named(directory + "/" + name);
  }

  StoredFile named(String other) {
    return new StoredFile(other, rows, bytes, checksum, split);
  }

  /**
   * The same file where its rows start at another number, under the name that it then has in a run
   * with some mark.
   */
  public StoredFile startingAt(long row, String runMark) {
    return new StoredFile(
        name.replaceFirst("part-[^.]+", stem(row, runMark))
            .replaceFirst("\\.parq$", SIDE_EXTENSION),
        rows.relativeTo(rows.from() - row),
        bytes,
        checksum,
        split);
  }

  /** Fails unless some files hold as many rows as were planned. */
  public static void checkRows(List<StoredFile> files, long planned) throws IOException {
    checkRows(files.stream().mapToLong(file -> file.rows.size()).sum(), planned);
  }

  /** The same for the number of rows. */
  public static void checkRows(long written, long planned) throws IOException {
    if (written != planned) {
      throw new IOException(
          written
              + " rows were written, and not the "
              + planned
              + " that were planned: verify any input, check the disks, and run the command again");
    }
  }

  /** Opens the file in a table's directory of edges. */
  public EdgeTableReader open(Storage storage, Path directory, boolean numbered) {
    Path path = Storage.child(directory, name);
    return new EdgeTableReader(
        path, bytes, EdgeTableWriter.columns(numbered, label() >= 0), label(), storage.conf(path));
  }

  /**
   * Compares the size and checksum of the file in a directory with these.
   *
   * @return true if it has its size, without which it cannot be opened
   */
  public boolean checkBytes(Storage storage, Path directory, Findings findings) throws IOException {
    Path path = Storage.child(directory, name);
    CRC32C crc = new CRC32C();
    long size = 0;
    try (InputStream in = storage.fs(path).open(path)) {
      byte[] buffer = new byte[1 << 16];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        crc.update(buffer, 0, read);
        size += read;
      }
    }
    if (size != bytes) {
      findings.add(
          Rule.STORAGE,
          name
              + " is "
              + (size < bytes ? "truncated or altered" : "altered")
              + ": it has "
              + size
              + " bytes, not "
              + bytes);
    } else if ((int) crc.getValue() != checksum) {
      findings.add(Rule.STORAGE, name + " is altered: it fails its checksum");
    }
    return size == bytes;
  }

  /** Files are named after their first row, so that names sort as rows do, even across ranges. */
  public static String name(OptionalInt label, long firstRow, String runMark) {
    return (label.isPresent() ? "label=" + label.getAsInt() + "/" : "")
        + stem(firstRow, runMark)
        + ".parquet";
  }

  /** The same for a file of a side table. */
  public static String sideName(long firstRow, String runMark) {
    return stem(firstRow, runMark) + SIDE_EXTENSION;
  }

  private static String stem(long firstRow, String runMark) {
    return String.format(Locale.ROOT, "part-%019d%s", firstRow, runMark);
  }

  /** The label that the file's directory names, or -1. */
  int label() {
    Matcher parts = ENDS_IN_NAME.matcher(name);
    return parts.find() && parts.group(1) != null ? Integer.parseInt(parts.group(1)) : -1;
  }

  /** True if its name is its path in the directory of a side table. */
  public boolean isOfSideTable() {
    return name.startsWith("_");
  }

  /** True if its name is a path through a directory. */
  public boolean isIn(String directory) {
    return name.startsWith(directory + "/");
  }
}
