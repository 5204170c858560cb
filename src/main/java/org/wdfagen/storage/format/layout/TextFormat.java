package org.wdfagen.storage.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.encode.BatchEncoder;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.OrderedWriter;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;

/** A format with a line for each edge: {@code before src between dst after}. */
abstract class TextFormat extends FileFormat {
  /** The fixed text around the two states of a line. */
  record Line(String before, String between, String after) {}

  @Override
  public final boolean isText() {
    return true;
  }

  TextFormat(String name, List<String> extensions, Set<Feature> features, Trait... needs) {
    super(
        name,
        extensions,
        Stream.concat(features.stream(), Stream.of(Feature.LABEL_NAMES, Feature.LABEL_OFFSET))
            .collect(Collectors.toSet()),
        needs);
  }

  abstract String header(Graph graph);

  /** Writes whatever stands between the header and the edges. */
  void writeStates(Graph graph, OutputStream out) throws IOException {}

  @Override
  public void checkLabels(Sizes sizes, Labels labels, FileStyle style) {
    style.written(labels).text().forEach(this::quote);
  }

  /** A label's name as the file holds it. A name that it cannot hold is refused. */
  abstract String quote(String label);

  abstract Line line(String label);

  /** The text before the first edge of a label. */
  String heading(String label) {
    return "";
  }

  void writeFooter(Graph graph, OutputStream out) throws IOException {}

  @Override
  public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor)
      throws IOException {
    BatchEncoder lines = new Lines(graph.labels(), style, false);
    files.get(0).write(header(graph).getBytes(UTF_8));
    writeStates(graph, files.get(0));
    OrderedWriter.write(lines, graph, files.get(0), monitor);
    writeFooter(graph, files.get(0));
  }

  /** Encodes edges as lines, which in a numbered file start with their automaton. */
  final class Lines implements BatchEncoder {
    private final Labels names;
    private final FileStyle style;
    private final boolean numbered;
    private int lastLabel = -1;

    Lines(Labels names, FileStyle style, boolean numbered) {
      this.names = names;
      this.style = style;
      this.numbered = numbered;
      // A name that the format cannot hold is refused before anything is written.
      names.text().forEach(TextFormat.this::quote);
    }

    @Override
    public StreamWriter encode(EdgeBatch batch, ByteBuilder encoded) {
      int[] labels = batch.labels();
      for (int from = 0; from < batch.size(); ) {
        int to = batch.endOfLabel(from);
        String name = name(labels[from]);
        Line line = line(name);
        encoded.append(ByteBuilder.Text.of(heading(name)));
        encoded.appendLines(
            ByteBuilder.Text.of((numbered ? batch.automaton() + "," : "") + line.before),
            ByteBuilder.Text.of(line.between),
            ByteBuilder.Text.of(line.after),
            states().shift(),
            batch,
            from,
            to);
        from = to;
      }
      return out -> {
        // A batch cannot know, when it is encoded, whether the one before it opened its first
        // label.
        encoded.writeTo(
            out, labels[0] == lastLabel ? heading(name(lastLabel)).getBytes(UTF_8).length : 0);
        lastLabel = labels[batch.size() - 1];
      };
    }

    private String name(int label) {
      String name = style.labelName(names, label);
      return names.text().isEmpty() ? name : quote(name);
    }
  }
}
