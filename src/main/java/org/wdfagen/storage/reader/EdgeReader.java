package org.wdfagen.storage.reader;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.wdfagen.compact.CompactLayout;
import org.wdfagen.storage.reader.sequence.SequenceReader;
import org.wdfagen.storage.reader.text.ContentLines;
import org.wdfagen.storage.reader.text.ForeignFormats;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.io.Compression;
import org.wdfagen.util.io.TextEncoding;

/**
 * Reads an edge list in any format, compressed or not. The format is detected from the content,
 * unless the user names one or the extension is .att.
 */
public final class EdgeReader {

  private static final int SAMPLE_BYTES = 1 << 14;

  private EdgeReader() {}

  /**
   * Reads a stream to its end.
   *
   * @throws IOException if the file is malformed, with the line or offset
   */
  public static ParsedEdgeList read(InputStream stream, String name, ReadOptions options)
      throws IOException {
    ParsedEdgeList file = new ParsedEdgeList(name, options.compoundLabels());
    try {
      read(
          Compression.open(stream, name),
          file,
          options
              .format()
              .or(
                  () ->
                      Optional.of(ReadOptions.InputFormat.ATT)
                          .filter(att -> name.matches("(?is).*\\.att(\\.gz)?"))));
      file.finish();
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static void read(
      BufferedInputStream in, ParsedEdgeList file, Optional<ReadOptions.InputFormat> given)
      throws IOException {
    byte[] start = TextEncoding.sample(in);
    if (CompactLayout.matches(start)) {
      throw new IOException(
          file.name() + " is a compact file, which cannot be streamed: give its path");
    }
    String sample = ForeignFormats.sample(in);
    try {
      boolean binary =
          given
              .map(format -> format == ReadOptions.InputFormat.BINARY)
              .orElse(TextEncoding.isBinary(start));
      TextScanner text = new TextScanner(binary ? in : TextEncoding.asUtf8(in), file.name());
      if (binary) {
        BinaryParser.parse(in, file);
      } else {
        readText(text, file, given);
      }
      if (file.count() == 0) {
        throw text.error("no edge was found");
      }
    } catch (IOException e) {
      ForeignFormats.refuse(file.name(), sample, true);
      throw e;
    }
  }

  private static void readText(
      TextScanner text, ParsedEdgeList file, Optional<ReadOptions.InputFormat> given)
      throws IOException {
    if (given
        .map(
            format ->
                format == ReadOptions.InputFormat.DOT || format == ReadOptions.InputFormat.WGT)
        .orElse(DotLexer.startsHere(text))) {
      new DotParser(text, file).parse();
      return;
    }
    List<String> sample = text.peekLines(SAMPLE_BYTES);
    if (given
        .map(format -> format == ReadOptions.InputFormat.ATT)
        .orElseGet(() -> AttParser.matches(sample))) {
      new AttParser(text, file).parse();
      return;
    }
    try {
      readRows(new LineSplitter(text), file, given);
    } catch (IOException e) {
      ForeignFormats.refuse(file.name(), String.join("\n", sample), true);
      refuseIf(
          SequenceReader.matches(String.join("\n", sample)),
          file.name()
              + " is not an edge list, and starts like FASTA or FASTQ: add --kmer K for the de"
              + " Bruijn automaton of its sequences, or --trie for their trie");

      throw e;
    }
  }

  /** Skips comments and titles, up to the first line that identifies the kind of table or list. */
  private static void readRows(
      LineSplitter lines, ParsedEdgeList file, Optional<ReadOptions.InputFormat> given)
      throws IOException {
    boolean mayBeCsv = given.map(format -> format == ReadOptions.InputFormat.CSV).orElse(true);
    IOException unknown = null;
    CommentedHeader commented = new CommentedHeader(lines, file);
    ContentLines content = new ContentLines(lines, commented::isFollowedBy);
    int titles = 0;
    for (String rest = content.next();
        rest != null && titles <= ContentLines.MAX_TITLES;
        rest = content.next()) {
      if (commented.isFollowedBy(rest)) {
        commented.parser.orElseThrow().parse(rest);
        return;
      }
      Optional<CsvParser> table = CsvParser.ofHeader(rest, lines, file);
      if (table.isPresent() && mayBeCsv) {
        table.get().parse("");
        return;
      }
      if (titles++ == 0) {
        if (((given.isEmpty() || !mayBeCsv) && ListParser.parseIfHeader(rest, lines, file))
            || (mayBeCsv && CsvParser.parseIfEdge(rest, lines, file, given.isEmpty()))) {
          return;
        }
        unknown =
            lines
                .text()
                .error(
                    "no edge was found: expected "
                        + given
                            .map(format -> format + ", as --input-format says")
                            .orElse("DOT, AT&T text, or a header with src, label and dst"));
      }
    }
    if (unknown != null) {
      throw unknown;
    }
  }

  /** A header such as "#,src,label,dst" may also be a comment. The lines after it decide. */
  private static final class CommentedHeader {
    private final LineSplitter lines;
    private final ParsedEdgeList file;
    private Optional<CsvParser> parser = Optional.empty();

    CommentedHeader(LineSplitter lines, ParsedEdgeList file) {
      this.lines = lines;
      this.file = file;
    }

    /** Takes each line in turn, and returns true if it is a row under such a header. */
    boolean isFollowedBy(String line) {
      if (parser.isPresent() && parser.get().isRow(line)) {
        return true;
      }
      if (line.matches("#\\w*[,;\t].*")) {
        parser = CsvParser.ofHeader(line, lines, file);
      }
      return false;
    }
  }
}
