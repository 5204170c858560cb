package org.wdfagen.storage.format.layout;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.SourcesByLabel;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * The succinct form of Gagie, Manzini and Sirén (2017): the out-labels, and the in- and out-degrees
 * in unary.
 */
public final class IolFormat extends FileFormat {
  /** The extensions of the labels, the in-degrees and the out-degrees. */
  public static final List<String> PARTS = List.of(".L", ".in", ".out");

  IolFormat() {
    super(
        "iol",
        PARTS.subList(0, 1),
        Set.of(Feature.LABEL_NAMES, Feature.LABEL_OFFSET),
        Trait.WHOLE,
        Trait.ORDERED);
  }

  @Override
  protected List<String> parts() {
    return PARTS;
  }

  /**
   * The degrees are a string of bits. The labels can be any bytes, so the other two files vouch for
   * them.
   */
  @Override
  public OutputGuard.Proof proofOfPart(List<String> files, int part) {
    OutputGuard.Proof bits = OutputGuard.Proof.byStart(start -> start.matches("[01]{3,}"));
    return part > 0
        ? bits
        : content ->
            OutputGuard.isOurs(FileTree.LOCAL, FileTree.LOCAL.locate(files.get(1)), bits)
                && OutputGuard.isOurs(FileTree.LOCAL, FileTree.LOCAL.locate(files.get(2)), bits);
  }

  @Override
  public void checkLabels(Sizes sizes, Labels labels, FileStyle style) {
    bytes(sizes, labels, style);
  }

  @Override
  public Optional<String> warning(Graph graph, FileStyle style) {
    return style
        .labelByte(graph.labels(), 0)
        .filter(value -> value == 0)
        .map(
            zero ->
                "a label is the byte 0, on which Labeled-Graph-LCP's -s gives wrong values with no"
                    + " error: --label-offset 1 or --labels avoids it");
  }

  @Override
  public OptionalDouble bytesPerEdge(Parameters family) {
    return OptionalDouble.of(3 + 2.0 * (double) family.sizes().n() / (double) family.sizes().m());
  }

  @Override
  public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor)
      throws IOException {
    byte[] bytes = bytes(graph.sizes(), graph.labels(), style);
    try (SourcesByLabel sources = new SourcesByLabel()) {
      EdgeBatch batch = EdgeBatch.sizedFor(graph.sizes().m());
      ByteBuilder in = new ByteBuilder();
      long closed = 0;
      try (EdgeCursor edges = graph.edges().edges()) {
        while (edges.next(batch)) {
          long[] src = batch.srcs();
          int[] label = batch.labels();
          long[] dst = batch.dsts();
          for (int i = 0; i < batch.size(); i++) {
            endStates(dst[i] - closed, in, files.get(1));
            in.appendByte('0');
            closed = dst[i];
            sources.add(Byte.toUnsignedInt(bytes[label[i]]), src[i]);
          }
          in.moveIfLarge(files.get(1));
        }
      }
      endStates(graph.sizes().n() - closed, in, files.get(1));
      in.moveTo(files.get(1));
      writeOutEdges(sources, graph.sizes().n(), files.get(0), files.get(2), monitor);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void writeOutEdges(
      SourcesByLabel sources,
      long n,
      OutputStream labelFile,
      OutputStream degreeFile,
      Monitor monitor) {
    ByteBuilder labels = new ByteBuilder();
    ByteBuilder degrees = new ByteBuilder();
    sources.forEachState(
        n,
        (own, from, to) -> {
          for (int i = from; i < to; i++) {
            labels.appendByte(own[i]);
            degrees.appendByte('0');
          }
          endStates(1, degrees, degreeFile);
          if (labels.isLarge()) {
            monitor.advance(labels.size());
            labels.moveTo(labelFile);
          }
        });
    monitor.advance(labels.size());
    labels.moveTo(labelFile);
    degrees.moveTo(degreeFile);
  }

  private static byte[] bytes(Sizes sizes, Labels labels, FileStyle style) {
    // An alphabet that is too large fails at its last label, before any array is made.
    labelByte(labels, sizes.sigma() - 1, style);
    byte[] bytes = new byte[sizes.sigma()];
    for (int label = 0; label < bytes.length; label++) {
      bytes[label] = labelByte(labels, label, style);
      refuseIf(
          label > 0
              && (labels.numbers().isEmpty() || label < labels.numbers().size())
              && Byte.compareUnsigned(bytes[label - 1], bytes[label]) >= 0,
          "iol orders labels by their bytes, and "
              + Units.quote(style.labelName(labels, label))
              + " would be out of order: number the labels, or use another format");
    }
    return bytes;
  }

  private static byte labelByte(Labels labels, int label, FileStyle style) {
    return style
        .labelByte(labels, label)
        .orElseThrow(
            () ->
                new UsageException(
                    "iol has one byte for a label, and "
                        + Units.quote(style.labelName(labels, label))
                        + " does not fit: use another format, or at most 256 labels that are ASCII"
                        + " characters or numbers up to 255"));
  }

  /** Ends some states' degrees in unary, and writes the buffer out if it is large. */
  private static void endStates(long count, ByteBuilder degrees, OutputStream out) {
    for (long i = 0; i < count; i++) {
      degrees.appendByte('1');
      degrees.moveIfLarge(out);
    }
  }
}
