package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.job.output.FileSink;
import org.wdfagen.recipe.transform.FinalFraction;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.write.FileStyle;
import org.wdfagen.storage.table.Manifest;
import org.wdfagen.storage.table.TableTarget;
import org.wdfagen.util.io.OutputFile;
import org.wdfagen.util.text.Units;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of generate and export that say which edges are written, and in what form. */
final class OutputOptions {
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
              + " decides. A name that ends in .gz is compressed.")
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

  @Mixin TransformOptions transforms = new TransformOptions();

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "Where a file's answer key goes (default: the file's name plus .order).")
  @Nullable Path key;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Where a file's crossed edges go (default: the file's name plus .crossings).")
  @Nullable Path certificate;

  @Mixin LabelOptions labels = new LabelOptions();

  @Option(names = "--label-offset", paramLabel = "K", description = "Add K to each label.")
  long labelOffset;

  @Option(
      names = "--partitions",
      paramLabel = "K",
      description = "Parquet: the number of files, of even edge ranges.")
  @Nullable Long partitions;

  @Option(
      names = "--partition-by-label",
      description = "Parquet: put the files into label=J directories.")
  boolean byLabel;

  @Mixin PageOptions pages = new PageOptions();

  @Option(
      names = "--verbose",
      description = "Say what is written, and how fast, even when it goes to standard output.")
  boolean verbose;

  /** Whether progress and a summary are shown. */
  boolean talks() {
    return verbose || !FileSink.STDOUT.equals(output);
  }

  /** The format and its settings, once the options are found to go with it. */
  FileStyle style() {
    Set<Format> asked = new LinkedHashSet<>();
    Stream.of(named, interm ? Format.INTERM : null, binary ? Format.BINARY : null)
        .filter(Objects::nonNull)
        .forEach(asked::add);
    refuseIf(asked.size() > 1, "the formats " + asked + " were all asked for: choose one");
    refuseIf(output != null && output.isBlank(), "the output path is empty: name one");
    boolean piped = FileSink.STDOUT.equals(output);
    Format format =
        asked.stream()
            .findFirst()
            .or(() -> Format.ofName(path()))
            .orElse(piped ? Format.DOT : Format.PARQUET);
    if (format == Format.PARQUET) {
      refuseIf(piped, "a Parquet table cannot go to standard output: use --format csv");
      refuseIf(key != null, "a table holds its own answer key: drop --key");
      refuseIf(certificate != null, "a table holds its own certificate: drop --certificate");
      refuseIf(
          named == null && OutputFile.isCompressed(path()),
          output
              + " names no format that can be compressed: add --format, or use a name such as"
              + " x.dot.gz");
      refuseIf(partitions != null && partitions < 1, "--partitions is 0: use at least 1");
    } else {
      refuseIf(
          partitions != null || byLabel || pages.isGiven(),
          "--partitions, --partition-by-label, --compression and --encoding are for Parquet: drop"
              + " them for "
              + format);
    }
    refuseIf(
        labelOffset != 0 && (format == Format.PARQUET || format == Format.COMPACT),
        format + " always counts labels from 0: drop --label-offset, or use another format");
    refuseIf(
        labelOffset != 0 && labels.names().isPresent(),
        "named labels cannot be shifted: drop --labels or --label-offset");
    refuseIf(labelOffset > MAX_LABEL_OFFSET, "--label-offset is too large: use at most 2^29");
    refuseIf(
        transforms.chosen().has(FinalFraction.KIND) && !format.holdsFinalStates(),
        "only inter has final states: drop --final-fraction, or use --format inter");
    return new FileStyle(format, labelOffset);
  }

  FileSink.Options files(FileStyle style, Console console) {
    return new FileSink.Options(style, overwrite, key, certificate, console.out());
  }

  TableTarget table() {
    return new TableTarget(
        path(),
        overwrite,
        partitions == null ? OptionalLong.empty() : OptionalLong.of(partitions),
        byLabel,
        pages.format());
  }

  /** Says so if a name that looks like a file's is about to become a directory. */
  void warnOfDirectory(Console console) {
    if (named == null && path().matches("(?i).*[^/]\\.(?!parquet$)[a-z][a-z0-9]{1,4}")) {
      console.say(
          "warning: "
              + output
              + " will be a directory of Parquet files, since its extension names no format;"
              + " --format chooses one"
              + (path().endsWith(".svg") ? ", and draw makes pictures" : ""));
    }
  }

  /** Says what files were written, unless the data went to a pipe and nobody asked. */
  void summarize(Format format, String names, Progress progress) {
    if (talks()) {
      progress.say(
          "wrote "
              + Units.count(progress.advanced(), "edge", "edges")
              + " as "
              + format
              + " to "
              + names
              + " in "
              + progress.timing());
    }
  }

  /** Says what table was written. */
  static void summarize(Manifest table, String output, Progress progress) {
    long edges = table.contents().rows().size();
    long automata = table.contents().kept().size();
    progress.say(
        "wrote %s%s to %s: %s, %s, %s bits an edge, in %s"
            .formatted(
                Units.count(edges, "edge", "edges"),
                automata == 1 ? "" : " of " + Units.count(automata) + " automata",
                output,
                Units.count(table.files().size(), "file", "files"),
                Units.bytes((double) table.bytes()),
                Units.fixed(8.0 * (double) table.bytes() / (double) edges, 2),
                progress.timing()));
  }

  private String path() {
    return output == null ? "" : output;
  }
}
