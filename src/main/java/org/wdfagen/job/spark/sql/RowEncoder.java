package org.wdfagen.job.spark.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.InternalRow;
import org.wdfagen.storage.format.encode.ByteBuilder;

/**
 * Turns Spark's rows into lines of text. In CSV (RFC 4180), a null is an empty field, and an empty
 * text is a pair of quotes.
 *
 * @param whole for each column, whether it is a BIGINT and not text
 * @param csv whether text is quoted where needed
 */
record RowEncoder(List<Boolean> whole, boolean csv) implements Serializable {
  private static final int CHUNK_BYTES = 1 << 19;

  static byte[] header(List<String> columns) {
    return columns.stream()
        .map(RowEncoder::quote)
        .collect(Collectors.joining(",", "", "\n"))
        .getBytes(UTF_8);
  }

  /** The lines of some further rows, in about half a megabyte. */
  byte[] nextChunk(Iterator<InternalRow> rows, ByteBuilder text) {
    text.clear();
    while (text.size() < CHUNK_BYTES && rows.hasNext()) {
      InternalRow row = rows.next();
      for (int column = 0; column < whole.size(); column++) {
        char after = column + 1 < whole.size() ? ',' : '\n';
        if (row.isNullAt(column)) {
          text.append("", after);
        } else if (!whole.get(column)) {
          String cell = row.getUTF8String(column).toString();
          text.append(csv ? quote(cell) : cell, after);
        } else if (row.getLong(column) < 0) {
          text.append(Long.toString(row.getLong(column)), after);
        } else {
          text.appendDecimal(row.getLong(column), after);
        }
      }
    }
    return text.toByteArray();
  }

  private static String quote(String text) {
    boolean plain =
        !text.isEmpty()
            && text.chars().noneMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
