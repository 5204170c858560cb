package org.wdfagen.table;

import java.io.Serializable;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;

/**
 * One Parquet file of a table.
 *
 * @param name its path from the directory of the edges
 * @param rows the rows that it holds
 * @param bytes its size
 * @param checksum the CRC-32C of all its bytes
 */
@Internal
public record StoredFile(String name, EdgeRange rows, long bytes, int checksum)
    implements Serializable {
  /** The names that files have. A run's mark is added where runs could otherwise collide. */
  static final Pattern NAME =
      Pattern.compile("(?:label=(\\d{1,8})/)?part-\\d{19}(?:-[0-9a-f]{16})?\\.parquet");

  /** Files are named after their first row, so that names sort as rows do, even across ranges. */
  static String name(OptionalInt label, long firstRow, String runMark) {
    String directory = label.isPresent() ? "label=" + label.getAsInt() + "/" : "";
    return String.format(Locale.ROOT, "%spart-%019d%s.parquet", directory, firstRow, runMark);
  }

  /** The label that the file's directory names, or -1. */
  public int label() {
    Matcher parts = NAME.matcher(name);
    return parts.matches() && parts.group(1) != null ? Integer.parseInt(parts.group(1)) : -1;
  }
}
