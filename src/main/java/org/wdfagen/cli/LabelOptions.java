package org.wdfagen.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.graph.Labels;
import picocli.CommandLine.Option;

/** The option that names the labels. */
final class LabelOptions {
  @Option(
      names = "--labels",
      paramLabel = "ACGT",
      description = "Name the labels, one character each, in ascending order. This sets σ.")
  @Nullable String characters;

  Optional<Labels> names() {
    return Optional.ofNullable(characters).map(Labels::ofCharacters);
  }
}
