package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Claim;
import org.wdfagen.analysis.CompactLayout;
import org.wdfagen.format.AnswerKey;
import org.wdfagen.format.EdgeFile;

/** Tells what kind of input a path names, and opens single files. */
final class Inputs {
  static final String STDIN = "-";
  private static final Pattern REMOTE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*://.*");

  /** What lies at a path. */
  enum Kind {
    PARQUET,
    COMPACT,
    EDGE_LIST
  }

  private Inputs() {}

  /** A single file's path. */
  static Path localPath(String text) {
    if (text.startsWith("file:/")) {
      return Path.of(text.replaceFirst("^file:(//(?=/))?", ""));
    }
    refuseIf(
        REMOTE.matcher(text).matches(),
        "single files are local, and " + text + " is not: use - and a pipe");
    return Path.of(text);
  }

  /** Whatever is not a local file is left to Hadoop, whose default file system may be remote. */
  static Kind kind(String text) throws IOException {
    if (text.equals(STDIN)) {
      return Kind.EDGE_LIST;
    }
    if (REMOTE.matcher(text).matches() && !text.startsWith("file:")) {
      return Kind.PARQUET;
    }
    Path path = localPath(text);
    if (!Files.isRegularFile(path)) {
      return Files.exists(path) && !Files.isDirectory(path) ? Kind.EDGE_LIST : Kind.PARQUET;
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(8);
      if (new String(start, StandardCharsets.ISO_8859_1).startsWith("PAR1\u0015")) {
        return Kind.PARQUET;
      }
      return CompactLayout.matches(start) ? Kind.COMPACT : Kind.EDGE_LIST;
    }
  }

  /** The answer key that was named, or else the one beside the file, if there is one. */
  static Optional<Path> key(String text, @Nullable Path named) {
    refuseIf(
        named != null && !Files.isRegularFile(named),
        "there is no file " + named + ": check --key");
    return named != null
        ? Optional.of(named)
        : Optional.of(localPath(text + AnswerKey.SUFFIX)).filter(Files::isRegularFile);
  }

  static EdgeFile read(Console console, String text, Optional<Path> key, Claim given)
      throws IOException {
    AnswerKey order = key.isPresent() ? AnswerKey.read(key.get()) : null;
    if (text.equals(STDIN)) {
      return EdgeFile.read(console.in(), "standard input", order, given);
    }
    try (InputStream in = new FileInputStream(localPath(text).toFile())) {
      return EdgeFile.read(in, text, order, given);
    }
  }
}
