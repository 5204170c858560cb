package org.wdfagen.storage.format.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.graph.Graph;
import org.wdfagen.storage.format.Format;
import org.wdfagen.util.io.OutputFile;

/** The formats with a line for each edge: {@code before src between dst after}. */
final class TextLayout implements Layout {
  private static final int FLUSH_BYTES = 1 << 16;

  private record Line(String before, String between, String after) {}

  private final FileStyle style;
  private final Graph graph;
  private final boolean numbered;
  private int lastLabel = -1;

  TextLayout(FileStyle style, Graph graph, boolean numbered) {
    this.style = style;
    this.graph = graph;
    this.numbered = numbered;
    // A name that the format cannot hold is refused before anything is written.
    graph.labels().text().forEach(this::quoted);
  }

  @Override
  public void begin(OutputStream out) throws IOException {
    String sizes = graph.sizes().n() + " " + graph.sizes().m() + " ";
    String header =
        switch (style.format()) {
          case DOT, WGT -> "strict digraph {\n";
          case INTERM -> sizes + graph.sizes().sigma() + " 0\n";
          case INTER -> sizes + "0 " + graph.finals().count() + "\n";
          default -> numbered ? "automaton,src,label,dst\n" : "src,label,dst\n";
        };
    out.write(header.getBytes(UTF_8));
  }

  private String quoted(String name) {
    return switch (style.format()) {
      case DOT, WGT -> Quoting.dot(name);
      case CSV -> Quoting.csv(name);
      default -> Quoting.list(name, style.format());
    };
  }

  private String name(int label) {
    String name = style.labelName(graph.labels(), label);
    return graph.labels().text().isEmpty() ? name : quoted(name);
  }

  private Line line(long automaton, String label) {
    return switch (style.format()) {
      case DOT -> new Line("\t", " -> ", " [ label = " + label + " ];\n");
      case WGT -> new Line("\tS", " -> S", " [ label = " + label + " ];\n");
      case INTERM -> new Line("", " ", "\n");
      case INTER -> new Line("", " " + label + " ", "\n");
      default -> new Line(numbered ? automaton + "," : "", "," + label + ",", "\n");
    };
  }

  /** What opens the edges of a label. */
  private ByteBuilder.Text heading(int label) {
    return ByteBuilder.Text.of(style.format() == Format.INTERM ? name(label) + "\n" : "");
  }

  @Override
  public OutputFile.Contents encode(EdgeBatch batch, ByteBuilder encoded) {
    int[] labels = batch.labels();
    for (int from = 0; from < batch.size(); ) {
      int to = from + 1;
      while (to < batch.size() && labels[to] == labels[from]) {
        to++;
      }
      encoded.append(heading(labels[from]));
      Line line = line(batch.automaton(), name(labels[from]));
      encoded.appendLines(
          ByteBuilder.Text.of(line.before),
          ByteBuilder.Text.of(line.between),
          ByteBuilder.Text.of(line.after),
          style.stateShift(),
          batch,
          from,
          to);
      from = to;
    }
    return out -> {
      // A batch cannot know, when it is encoded, whether the one before it opened its first label.
      encoded.writeTo(out, labels[0] == lastLabel ? heading(lastLabel).length() : 0);
      lastLabel = labels[batch.size() - 1];
    };
  }

  @Override
  public void end(OutputStream out) throws IOException {
    if (style.format() == Format.DOT || style.format() == Format.WGT) {
      out.write('}');
    } else if (style.format().holdsFinalStates()) {
      ByteBuilder text = new ByteBuilder();
      graph
          .finals()
          .ascending()
          .accept(
              state -> {
                text.reserve(ByteBuilder.MAX_DIGITS + 1);
                text.appendDecimal(state);
                text.appendBinary('\n', 1);
                if (text.size() >= FLUSH_BYTES) {
                  text.moveTo(out);
                }
              });
      text.moveTo(out);
    }
  }
}
