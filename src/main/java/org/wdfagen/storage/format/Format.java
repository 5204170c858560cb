package org.wdfagen.storage.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;

/** The registry of output formats, and what each can hold. The layouts are in docs/formats.md. */
@Internal
public enum Format {
  PARQUET(".parquet", Trait.ROOTED),
  DOT(".dot"),
  INTERM(".interm", Trait.WHOLE, Trait.ROOTED),
  BINARY(".bin", Trait.WHOLE, Trait.ROOTED),
  WGT(".wgt"),
  INTER(".inter", Trait.WHOLE, Trait.ROOTED),
  CSV(".csv"),
  COMPACT(".wdfa", Trait.WHOLE, Trait.ROOTED, Trait.ORDERED);

  /** What is added to a file's name to give its answer key's. */
  public static final String KEY_SUFFIX = ".order";

  /** What is added to a file's name to give its certificate's, and that one's first line. */
  public static final String CERTIFICATE_SUFFIX = ".crossings";

  public static final String CERTIFICATE_TITLE = "# wdfagen crossings, version ";

  /** The first line of an answer key, up to its version. */
  public static final String KEY_TITLE = "# wdfagen state order, version ";

  private static final Map<String, Format> ALIASES = Map.of(".gv", DOT, ".binary", BINARY);
  private final String extension;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Trait[] needs;

  Format(String extension, Trait... needs) {
    this.extension = extension;
    this.needs = needs;
  }

  /** The format that a file name's extension stands for, before any {@code .gz}. */
  public static Optional<Format> ofName(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    String ending = plain.substring(Math.max(0, plain.lastIndexOf('.')));
    return Arrays.stream(values())
        .filter(format -> format.extension.equals(ending) || format == ALIASES.get(ending))
        .findFirst();
  }

  public String extension() {
    return extension;
  }

  /** Refuses a graph that the format cannot hold. */
  public void require(Traits traits) {
    traits.require(toString(), needs);
  }

  /** Whether one output can hold many automata. */
  public boolean holdsMany() {
    return this == PARQUET || this == CSV;
  }

  /** Whether it lists final states. */
  public boolean holdsFinalStates() {
    return this == INTER;
  }

  /** Whether labels are written as text. */
  public boolean holdsLabelNames() {
    return this != PARQUET && this != BINARY && this != COMPACT;
  }

  /** What a graph loses in this format, a line for each thing. */
  public List<String> losses(Graph graph) {
    List<String> lines = new ArrayList<>(losses(graph.labels()));
    if (!holdsFinalStates() && graph.finals().count() < graph.sizes().n()) {
      lines.add(this + " has no final states, so they are dropped: --format inter keeps them");
    }
    return lines;
  }

  /** What becomes of the names of labels, if the format has none. */
  public List<String> losses(Labels labels) {
    return labels
        .renumbering()
        .filter(how -> !holdsLabelNames())
        .map(how -> this + " has no names for labels, so it holds " + how)
        .stream()
        .toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
