package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.format.FileStyle;
import org.wdfagen.format.Format;
import picocli.CommandLine.Option;

/** The options of generate and export that say which edges are written, and in what form. */
final class OutputOptions {
  static final String STDOUT = "-";
  private static final long MAX_LABEL_OFFSET = 1 << 29;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "A table's directory (any Hadoop path), a file, or - for standard output.")
  @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "parquet, dot, interm, binary, wgt, inter, csv or compact. By default the extension"
              + " decides.")
  @Nullable Format named;

  @Option(names = "--interm", description = "The same as --format interm.")
  boolean interm;

  @Option(names = "--binary", description = "The same as --format binary.")
  boolean binary;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Option(
      names = "--range",
      paramLabel = "A:B",
      description = "Only the edges A..B-1 of each automaton.")
  @Nullable EdgeRange range;

  @Option(
      names = "--reachable",
      description = "Keep only what the source reaches. The result is not uniform.")
  boolean reachable;

  @Option(
      names = "--shuffle-states",
      description = "Rename the states, and write their true order as an answer key.")
  boolean shuffleStates;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "Where a file's answer key goes (default: the file's name plus .order).")
  @Nullable Path key;

  @Option(names = "--label-offset", paramLabel = "K", description = "Add K to each label.")
  long labelOffset;

  @Option(
      names = "--final-fraction",
      paramLabel = "SHARE",
      description = "inter: the share of states that are final (default: 1).")
  @Nullable String finalFraction;

  @Option(
      names = "--verbose",
      description = "Say what is written, and how fast, even when it goes to standard output.")
  boolean verbose;

  boolean toStdout() {
    return STDOUT.equals(output);
  }

  /** The format, once the options are found to go with it and with each other. */
  Format format() {
    Set<Format> asked = new LinkedHashSet<>();
    Stream.of(named, interm ? Format.INTERM : null, binary ? Format.BINARY : null)
        .filter(Objects::nonNull)
        .forEach(asked::add);
    refuseIf(asked.size() > 1, "the formats " + asked + " were all asked for: choose one");
    refuseIf(output != null && output.isBlank(), "the output path is empty: name one");
    Format format =
        asked.stream()
            .findFirst()
            .or(() -> Format.ofName(output == null ? "" : output))
            .orElse(toStdout() ? Format.DOT : Format.PARQUET);
    boolean table = format == Format.PARQUET;
    refuseIf(table && toStdout(), "a Parquet table cannot go to standard output: use --format csv");
    refuseIf(table && key != null, "a table holds its own answer key: drop --key");
    refuseIf(
        labelOffset != 0 && (table || format == Format.COMPACT),
        format + " always counts labels from 0: drop --label-offset, or use another format");
    refuseIf(labelOffset > MAX_LABEL_OFFSET, "--label-offset is too large: use at most 2^29");
    refuseIf(
        finalFraction != null && format != Format.INTER,
        "only inter has final states: drop --final-fraction, or use --format inter");
    refuseIf(
        range != null && (reachable || shuffleStates),
        "--reachable and --shuffle-states need the whole automaton: drop --range");
    refuseIf(
        range != null && !format.holdsRange(),
        format + " holds only whole automata: drop --range, or use parquet, csv, dot or wgt");
    refuseIf(
        shuffleStates && format == Format.COMPACT,
        "compact stores states in Wheeler order: drop --shuffle-states");
    refuseIf(
        key != null && !shuffleStates,
        "--key names the answer key of --shuffle-states: add that, or drop --key");
    return format;
  }

  FileStyle style() {
    String share = finalFraction == null ? "1" : finalFraction;
    refuseIf(
        !share.matches("\\d*\\.?\\d+([eE]-?\\d{1,2})?")
            || new BigDecimal(share).compareTo(BigDecimal.ONE) > 0,
        "--final-fraction " + share + " is no share: use a number from 0 to 1, such as 0.25");
    return new FileStyle(format(), labelOffset, new BigDecimal(share));
  }
}
