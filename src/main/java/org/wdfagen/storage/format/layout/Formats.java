package org.wdfagen.storage.format.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.StateStyle;
import org.wdfagen.util.Registry;

/** The registry of output formats. */
public final class Formats {
  /** The default for a path. Every other format is a {@link FileFormat}. */
  public static final Format PARQUET =
      new Format(
          "parquet",
          List.of(".parquet"),
          Set.of(
              Format.Feature.MANY_AUTOMATA,
              Format.Feature.RECORDED_NAMES,
              Format.Feature.FINAL_STATES),
          Trait.ROOTED);

  /** The default for standard output. */
  public static final FileFormat DOT =
      new DotFormat("dot", List.of(".dot", ".gv"), StateStyle.PLAIN);

  public static final Registry<Format> REGISTRY =
      new Registry<>(
          "format",
          Format::toString,
          List.of(
              PARQUET,
              DOT,
              new IntermFormat(),
              new BinaryFormat(),
              new DotFormat("wgt", List.of(".wgt"), new StateStyle("S", 1)),
              new InterFormat(),
              new CsvFormat(),
              new AttFormat(),
              new FomaFormat(),
              new IolFormat(),
              new GraphMlFormat(),
              new CompactFormat(),
              new FastaFormat()));

  private Formats() {}

  /** The format that a file name's extension stands for, before any {@code .gz}. */
  public static Optional<Format> ofFileName(String name) {
    String plain = name.replaceFirst("(?i)\\.gz$", "");
    String ending = plain.substring(Math.max(0, plain.lastIndexOf('.')));
    return REGISTRY.all().stream()
        .filter(format -> format.extensions().stream().anyMatch(ending::equalsIgnoreCase))
        .findFirst();
  }

  /** The names of the formats with a feature, for a message. */
  public static String holding(Format.Feature feature) {
    return REGISTRY.all().stream()
        .filter(format -> format.holds(feature))
        .map(Format::toString)
        .collect(Collectors.joining(", "))
        .replaceFirst(", (\\w+)$", " or $1");
  }
}
