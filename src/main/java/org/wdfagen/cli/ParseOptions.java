package org.wdfagen.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.storage.reader.ReadOptions;
import picocli.CommandLine.Option;

/** The options that say how an edge list is read. */
final class ParseOptions {
  @Option(
      names = "--input-format",
      paramLabel = "F",
      description = "One of ${COMPLETION-CANDIDATES}, for a file whose content is ambiguous.")
  ReadOptions.@Nullable InputFormat format;

  @Option(
      names = "--split-labels",
      description =
          "Read labels such as a,b and a-c as several edges, and drop outputs and weights.")
  boolean splitLabels;

  InputPath input(String path, @Nullable String key) {
    return new InputPath(path, key, new ReadOptions(Optional.ofNullable(format), splitLabels));
  }

  boolean isGiven() {
    return format != null || splitLabels;
  }
}
