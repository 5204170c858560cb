package org.wdfagen.storage.reader.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wdfagen.util.io.TextEncoding;

/** Reads a small CSV file that has a header. */
public final class CsvRows {
  private CsvRows() {}

  /**
   * Returns each row as a map from column names to cells. The header must have the required
   * columns.
   */
  public static List<Map<String, String>> read(Path file, List<String> needed) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      LineSplitter lines =
          new LineSplitter(
              new TextScanner(TextEncoding.asUtf8(new BufferedInputStream(in)), file.toString()));
      ContentLines content = new ContentLines(lines, line -> false);
      LineSplitter.Split header =
          content
              .start(row -> row.fields().containsAll(needed), line -> false)
              .orElseThrow(
                  () ->
                      lines
                          .text()
                          .error(
                              "expected a header with the columns "
                                  + needed
                                  + ": write the file again"));
      List<Map<String, String>> rows = new ArrayList<>();
      for (String line = content.next(); line != null; line = content.next()) {
        List<String> cells = lines.record(line, header.delimiter());
        Map<String, String> row = new HashMap<>();
        for (int i = 0; i < header.fields().size(); i++) {
          row.put(header.fields().get(i), i < cells.size() ? cells.get(i) : "");
        }
        if (!cells.isEmpty()) {
          rows.add(row);
        }
      }
      return rows;
    }
  }
}
