package org.wdfagen.storage.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.util.text.Monitor;

/** A format that is written as one local file, or as a few that belong together. */
public abstract class FileFormat extends Format {
  protected FileFormat(
      String name, List<String> extensions, Set<Feature> features, Trait... needs) {
    super(name, extensions, features, needs);
  }

  /** Writes the wanted edges of a graph, to one stream for each of its {@link #files}. */
  public abstract void write(
      Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor) throws IOException;

  /** Writes the rows of numbered automata, which have the labels of a sample graph. */
  public void writeNumbered(
      Graph sample, EdgeCursor rows, FileStyle style, OutputStream out, Monitor monitor)
      throws IOException {
    throw new UsageException(this + " holds one automaton: use another format");
  }

  /** Refuses labels that the format cannot hold. Writing refuses them too. */
  public void checkLabels(Sizes sizes, Labels labels, FileStyle style) {}

  /** What may go wrong when the field's tools read a graph's file. */
  public Optional<String> warning(Graph graph, FileStyle style) {
    return Optional.empty();
  }

  /** The extension of each file, if there are several. The first one names the whole. */
  protected List<String> parts() {
    return List.of();
  }

  /** The files of an output with this name. Sidecars lie beside the first. */
  public final List<String> files(String name) {
    String gzip =
        LocalPaths.isCompressed(name)
            ? name.substring(name.length() - LocalPaths.GZIP.length())
            : "";
    String plain = name.substring(0, name.length() - gzip.length());
    String stem =
        parts().stream()
            .filter(plain::endsWith)
            .findFirst()
            .map(part -> plain.substring(0, plain.length() - part.length()))
            .orElse(plain);
    return parts().isEmpty()
        ? List.of(name)
        : parts().stream().map(part -> stem + part + gzip).toList();
  }

  /**
   * How an old file is recognized as one of an output's {@link #files}, if the user did not name
   * it.
   */
  public OutputGuard.Proof proofOfPart(List<String> files, int part) {
    return content -> false;
  }

  /** The extension that the tools which read it expect, and so the one in a suite. */
  public String suiteExtension() {
    return extension();
  }

  /** The number that the file has for label 0. */
  public int firstLabel() {
    return 0;
  }

  /** How the file spells a state's number. */
  public StateStyle states() {
    return StateStyle.PLAIN;
  }

  /** The expected size, for a format in which a sample of the edges does not show it. */
  public OptionalDouble bytesPerEdge(Parameters family) {
    return OptionalDouble.empty();
  }

  /** True if it writes labels as text, which readers put in their own order. */
  public boolean isText() {
    return false;
  }
}
