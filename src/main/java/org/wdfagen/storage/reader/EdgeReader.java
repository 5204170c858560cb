package org.wdfagen.storage.reader;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.ZipException;
import org.wdfagen.Internal;
import org.wdfagen.compact.CompactLayout;
import org.wdfagen.util.io.TextEncoding;

/**
 * Reads a DOT, interm, inter, binary or CSV file, compressed or not. They are told apart by
 * content.
 */
@Internal
public final class EdgeReader {
  private static final int MAX_TITLE_LINES = 5;

  private EdgeReader() {}

  /**
   * Reads a stream to its end.
   *
   * @throws IOException if the file is malformed, with the line or offset
   */
  public static EdgeFile read(InputStream stream, String name) throws IOException {
    EdgeFile file = new EdgeFile(name);
    try {
      read(TextEncoding.unzipped(stream), file);
      return file;
    } catch (ZipException | EOFException e) {
      file.close();
      throw new IOException(
          name
              + " is compressed, and damaged or cut short ("
              + e.getMessage()
              + "): copy it again");
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static void read(BufferedInputStream in, EdgeFile file) throws IOException {
    byte[] start = TextEncoding.sample(in);
    if (CompactLayout.matches(start)) {
      throw new IOException(
          file.name() + " is a compact file, which cannot be streamed: give its path");
    }
    TextScanner text = new TextScanner(TextEncoding.asUtf8(in), file.name());
    if (TextEncoding.of(start).isEmpty()) {
      BinaryParser.parse(in, file);
    } else if (DotLexer.startsHere(text)) {
      new DotParser(text, file).parse();
    } else {
      readRows(new LineSplitter(text), file);
    }
    if (file.count() == 0) {
      throw text.error("no edge was found");
    }
  }

  /** Passes comments and titles, up to the line that shows what kind of table or list this is. */
  private static void readRows(LineSplitter lines, EdgeFile file) throws IOException {
    IOException unknown = null;
    // A header such as "#,src,label,dst" may also be a comment. The lines after it decide.
    Optional<CsvParser> commented = Optional.empty();
    int titles = 0;
    for (String line = lines.next();
        line != null && titles <= MAX_TITLE_LINES;
        line = lines.next()) {
      if (commented.isPresent() && commented.get().isRow(line)) {
        commented.get().parse(line);
        return;
      }
      if (line.matches("#\\w*[,;\t].*")) {
        commented = CsvParser.ofHeader(line, lines, file);
      }
      String rest = lines.afterComments(line);
      if (rest.chars().allMatch(c -> TextScanner.isBlank(c) || c == ',' || c == ';')) {
        continue;
      }
      Optional<CsvParser> table = CsvParser.ofHeader(rest, lines, file);
      if (table.isPresent()) {
        table.get().parse("");
        return;
      }
      if (titles++ == 0) {
        if (ListParser.parseIfHeader(rest, lines, file)
            || CsvParser.parseIfEdge(rest, lines, file)) {
          return;
        }
        unknown =
            lines
                .text()
                .error("no edge was found: expected DOT, or a header with src, label and dst");
      }
    }
    if (unknown != null) {
      throw unknown;
    }
  }
}
