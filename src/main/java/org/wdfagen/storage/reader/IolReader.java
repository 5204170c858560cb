package org.wdfagen.storage.reader;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.input.UnsynchronizedBufferedInputStream;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.SourcesByLabel;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.format.layout.IolFormat;
import org.wdfagen.util.io.Compression;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.io.TextEncoding;

/** Reads the three files of the format iol, or the same three as WGT names them in a folder. */
public record IolReader(Path labels, Path in, Path out) {
  private static final List<String> WGT_NAMES = List.of("L.txt", "I.txt", "O.txt");

  /**
   * The files that a path stands for: a WGT folder, the labels, or one of the others if the labels
   * lie beside it.
   */
  public static Optional<IolReader> at(Path path) {
    String name = String.valueOf(path.getFileName());
    Path folder = WGT_NAMES.contains(name) ? path.toAbsolutePath().resolveSibling("") : path;
    List<Path> files = WGT_NAMES.stream().map(folder::resolve).toList();
    if (!files.stream().allMatch(Files::exists)) {
      Matcher part =
          Pattern.compile(
                  "(?s)(.*)(?:"
                      + IolFormat.PARTS.stream()
                          .map(Pattern::quote)
                          .collect(Collectors.joining("|"))
                      + ")((?i:\\.gz)?)")
              .matcher(name);
      if (!part.matches() || !Files.isRegularFile(path)) {
        return Optional.empty();
      }
      files =
          IolFormat.PARTS.stream()
              .map(extension -> path.resolveSibling(part.group(1) + extension + part.group(2)))
              .toList();
    }
    return Files.exists(files.get(0))
        ? Optional.of(new IolReader(files.get(0), files.get(1), files.get(2)))
        : Optional.empty();
  }

  public List<String> files() {
    return Stream.of(labels, in, out).map(Path::toString).toList();
  }

  /** The size of the three files. */
  public long bytes() throws IOException {
    return Files.size(labels) + Files.size(in) + Files.size(out);
  }

  /** Reads the edges. Labels are characters if all are visible ASCII, and numbers otherwise. */
  public ParsedEdgeList read() throws IOException {
    for (Path part : List.of(in, out)) {
      refuseIf(
          !Files.isRegularFile(part),
          labels + " is one of three files, and " + part + " is missing: put it beside the others");
    }
    ParsedEdgeList file = new ParsedEdgeList(labels.toString(), ReadOptions.CompoundLabels.LITERAL);
    try {
      long[] counts = count(out);
      long[] entering = count(in);
      if (!Arrays.equals(counts, entering) || counts[0] == 0) {
        throw new IOException(
            "%s has %s states and %s edges, and %s has %s and %s: %s"
                .formatted(
                    out,
                    counts[1],
                    counts[0],
                    in,
                    entering[1],
                    entering[0],
                    counts[0] == 0
                        ? "no edge was found"
                        : "one is truncated, or they do not belong together"));
      }
      file.setHeader(
          new ParsedEdgeList.Header(counts[1], counts[0], 0, 0), false, IOException::new);
      readEdges(file);
      return file;
    } catch (UncheckedIOException e) {
      file.close();
      throw new RunFailure("cannot read " + labels, e);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** With the edges grouped by label, the in-degrees give their targets in order. */
  private void readEdges(ParsedEdgeList file) throws IOException {
    try (SourcesByLabel sources = new SourcesByLabel();
        Unary targets = new Unary(in)) {
      readSources(sources);
      BitSet used = sources.labels();
      boolean named = used.nextSetBit(0) > ' ' && used.length() <= 127;
      if (named) {
        file.labelCodes.name(new Labels(0, used.stream().mapToObj(Character::toString).toList()));
      }
      for (int value : used.stream().toArray()) {
        int code =
            named ? used.get(0, value).cardinality() : file.labelCodes.of(value, IOException::new);
        sources.forEach(value, src -> file.addEdge(0, src, code, targets.nextState()));
      }
    }
  }

  private void readSources(SourcesByLabel sources) throws IOException {
    try (Unary states = new Unary(out);
        InputStream text = open(labels, false)) {
      for (long state = states.nextState(); state >= 0; state = states.nextState()) {
        int label = text.read();
        if (label < 0) {
          throw new IOException(
              labels + " has fewer labels than " + out + " has edges: it is truncated");
        }
        sources.add(label, state);
      }
      for (int extra = text.read(); extra >= 0; extra = text.read()) {
        if (extra != '\r' && extra != '\n') {
          throw new IOException(
              labels + " has more labels than " + out + " has edges: they do not belong together");
        }
      }
    }
  }

  /** The number of zeros and of ones. */
  private static long[] count(Path file) throws IOException {
    long[] counts = new long[2];
    int last = '1';
    try (InputStream bits = open(file, true)) {
      for (int c = bits.read(); c >= 0; c = bits.read()) {
        if (c == '0' || c == '1') {
          counts[c - '0']++;
          last = c;
        } else if (!Character.isWhitespace(c) && (counts[0] + counts[1] > 0 || c < 128)) {
          throw new IOException(
              file
                  + " has a character other than 0 and 1, after "
                  + (counts[0] + counts[1])
                  + " bits: it is damaged, or in another format");
        }
      }
    }
    if (last == '0') {
      throw new IOException(file + " does not end with a 1: it is truncated");
    }
    return counts;
  }

  /**
   * Opens a file without the lock that the JDK's buffer takes for each byte. Label bytes can look
   * like a gzip header, so for that file only the name decides.
   */
  private static InputStream open(Path file, boolean text) throws IOException {
    InputStream raw = Files.newInputStream(file);
    InputStream plain =
        text
            ? TextEncoding.asUtf8(Compression.open(raw, file.toString()))
            : LocalPaths.isCompressed(file.toString())
                ? Compression.open(raw, file.toString())
                : raw;
    return new UnsynchronizedBufferedInputStream.Builder()
        .setInputStream(plain)
        .setBufferSize(1 << 16)
        .get();
  }

  /** Degrees in unary. */
  private static final class Unary implements Closeable {
    private final InputStream bits;
    private long state;

    Unary(Path file) throws IOException {
      bits = open(file, true);
    }

    /** The state of the next edge, or -1 after the last. */
    long nextState() {
      try {
        for (int c = bits.read(); c >= 0; c = bits.read()) {
          if (c == '0') {
            return state;
          }
          state += c == '1' ? 1 : 0;
        }
        return -1;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() throws IOException {
      bits.close();
    }
  }
}
