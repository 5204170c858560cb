package org.wdfagen.cli.option;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.process.Console;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.layout.Formats;
import org.wdfagen.storage.parquet.PageFormat;
import picocli.CommandLine.Option;

/** The options that say where automata are written, and in what format. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description =
          "A directory, which for Parquet may be any Hadoop path. Except in corpus, also a file, or"
              + " - for standard output.")
  public @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "F",
      completionCandidates = FormatNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}. By default a file's extension decides, and a name that"
              + " ends in .gz is compressed.")
  public @Nullable Format named;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  public boolean overwrite;

  @Option(
      names = "--compression",
      paramLabel = "CODEC",
      description = "Parquet: none (the default), snappy, gzip or zstd.")
  PageFormat.@Nullable Compression compression;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Parquet: delta (the default), or plain for old readers.")
  PageFormat.@Nullable Encoding encoding;

  /** Lists the formats in the help. */
  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Formats.REGISTRY.names().iterator();
    }
  }

  /**
   * Warns if the name of a table, whose format the user did not choose, looks like that of a file.
   */
  public static void warnOfDirectory(String path, Console console) {
    if (path.matches("(?i).*[^/]\\.(?!parquet$)[a-z][a-z0-9]{1,4}")) {
      console.say(
          "warning: "
              + path
              + " will be a directory of Parquet files, since its extension names no format;"
              + " --format chooses one"
              + (path.endsWith(".svg") ? ", and draw makes pictures" : ""));
    }
  }

  /** The request for an output in some format, with the default layout. */
  public OutputRequest request(Format format, List<String> inputs) {
    refuseIf(output != null && output.isBlank(), "the output path is empty: name one");
    OutputRequest request =
        new OutputRequest(
            requireNonNullElse(output, ""),
            format,
            new OutputGuard(inputs, overwrite),
            0,
            Map.of(),
            OptionalLong.empty(),
            false,
            new PageFormat(
                requireNonNullElse(encoding, PageFormat.DEFAULT.encoding()),
                requireNonNullElse(compression, PageFormat.DEFAULT.compression())));
    refuseIf(
        !request.isTable() && (compression != null || encoding != null),
        "--compression and --encoding are for Parquet: drop them for " + format);
    return request;
  }
}
