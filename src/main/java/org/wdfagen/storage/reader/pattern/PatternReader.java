package org.wdfagen.storage.reader.pattern;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.graph.Labels;
import org.wdfagen.sequence.LetterSpelling;
import org.wdfagen.storage.file.SequenceFiles;
import org.wdfagen.storage.reader.sequence.SequenceReader;
import org.wdfagen.storage.reader.text.BoundedLines;
import org.wdfagen.storage.reader.text.ForeignFormats;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.io.Compression;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.ByteText;
import org.wdfagen.util.text.Units;

/**
 * Opens a file of patterns. Its content tells the format: Pizza&amp;Chili, FASTA, FASTQ, our CSV,
 * or a plain list.
 */
public final class PatternReader {
  private static final int SAMPLE_BYTES = 1 << 12;

  private PatternReader() {}

  /** The patterns for an automaton, whose labels tell what a character of the file can mean. */
  public static PatternSource open(InputStream stream, String name, Labels labels, int sigma)
      throws IOException {
    BufferedInputStream in = Compression.open(stream, name);
    in.mark(SAMPLE_BYTES);
    byte[] sample = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    if (PizzaChiliReader.matches(new String(sample, UTF_8))) {
      boolean newlineIsLabel =
          (!labels.text().isEmpty() && labels.firstText() == 0)
              ? IntStream.range(0, sigma).anyMatch(label -> labels.symbol(label) == '\n')
              : (labels.numbers().isEmpty() ? sigma > '\n' : labels.numbers().contains((int) '\n'));
      return new PizzaChiliReader(in, name, newlineIsLabel);
    }
    String start = TextEncoding.start(new ByteArrayInputStream(sample)).orElse("");
    if (labels.areBytes() && !SequenceFiles.hasSequenceName(name)) {
      return PatternLines.startsWithHeader(start)
          ? PatternLines.open(new BoundedLines(in, name), labels)
          : ofByteLines(BoundedLines.ofBytes(in, name));
    }
    ForeignFormats.refuse(name, ForeignFormats.sample(in), false);
    String names = String.join("", labels.readable().text());
    boolean markerIsLabel =
        labels.text().stream()
            .anyMatch(
                label -> label.startsWith(">") || label.startsWith("@") || label.startsWith(";"));
    if (SequenceReader.matches(start)
        && (!markerIsLabel || name.matches("(?is).*\\.(f[anq]|f[an]a|fast[aq])(\\.gz)?"))) {
      return new Records(
          new SequenceReader(
              new TextScanner(TextEncoding.asUtf8(in), name),
              labels.text().isEmpty() || labels.firstText() > 0 ? "0123456789" + names : names),
          name,
          labels);
    }
    return PatternLines.open(new BoundedLines(in, name), labels);
  }

  /** Every line is a pattern as it stands, since any line could be a string of the input. */
  private static PatternSource ofByteLines(BoundedLines lines) {
    return () -> {
      String line = lines.next();
      return line == null
          ? null
          : new PatternSource.Item(
              ByteText.spell(ByteText.unescapeAll(line.getBytes(ISO_8859_1))), "");
    };
  }

  /** The records of FASTA or FASTQ. */
  private static final class Records implements PatternSource {
    private final SequenceReader reader;
    private final String file;
    private final LetterSpelling spelling;
    private final boolean dropsGaps;
    private final StringBuilder letters = new StringBuilder();
    private long gaps;

    Records(SequenceReader reader, String file, Labels labels) {
      this.reader = reader;
      this.file = file;
      spelling = new LetterSpelling(labels.text());
      dropsGaps =
          !labels.areBytes() && !labels.text().contains("-") && !labels.text().contains(".");
    }

    @Override
    public @Nullable Item next() throws IOException {
      letters.setLength(0);
      return reader.next(this::add) ? new Item(letters.toString(), reader.name()) : null;
    }

    @Override
    public boolean hasNames() {
      return true;
    }

    @Override
    public List<String> notes() {
      return gaps == 0
          ? List.of()
          : List.of(file + ": dropped " + Units.count(gaps, "gap", "gaps"));
    }

    private void add(byte[] bytes, int from, int to) {
      if (letters.length() + to - from > BoundedLines.MAX_LENGTH) {
        throw BoundedLines.tooLong(file + ", record " + Units.quote(reader.name()));
      }
      for (int i = from; i < to; i++) {
        char letter = (char) bytes[i];
        if (dropsGaps && (letter == '-' || letter == '.')) {
          gaps++;
        } else {
          letters.append(spelling.foldCase(letter));
        }
      }
    }
  }
}
