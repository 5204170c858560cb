package org.wdfagen.format;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.wdfagen.Internal;

/** An output format. The layouts are in docs/formats.md. */
@Internal
public enum Format {
  PARQUET(".parquet"),
  DOT(".dot"),
  INTERM(".interm"),
  BINARY(".bin"),
  WGT(".wgt"),
  INTER(".inter"),
  CSV(".csv"),
  COMPACT(".wdfa");

  private static final Map<String, Format> ALIASES = Map.of(".gv", DOT, ".binary", BINARY);

  private final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  /** The format that a file name's extension stands for. */
  public static Optional<Format> ofName(String name) {
    String ending = name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> format.extension.equals(ending) || format == ALIASES.get(ending))
        .findFirst();
  }

  public String extension() {
    return extension;
  }

  /** Whether it can hold part of an automaton. The others announce all m edges in a header. */
  public boolean holdsRange() {
    return this == PARQUET || this == DOT || this == WGT || this == CSV;
  }

  /** Whether one output can hold many automata. */
  public boolean holdsMany() {
    return this == PARQUET || this == CSV;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
