package org.wdfagen.output;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.format.Format;
import org.wdfagen.format.read.OrderReader;
import org.wdfagen.format.write.AnswerKey;
import org.wdfagen.format.write.FileStyle;
import org.wdfagen.format.write.OrderedWriter;
import org.wdfagen.graph.Answer;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.io.OutputFile;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.text.Monitor;
import org.wdfagen.transform.Reachable;
import org.wdfagen.transform.Shuffle;
import org.wdfagen.transform.Transforms;

/** Writes graphs as one local file, with its answer key. Creating it refuses what cannot work. */
@Internal
public final class FileSink {
  /** The name of standard output. */
  public static final String STDOUT = "-";

  /**
   * What all files of a run share.
   *
   * @param style how they are written
   * @param overwrite whether a file may be replaced
   * @param key where the answer key goes, if not beside its file
   * @param stdout what {@code -} stands for
   */
  public record Options(
      FileStyle style, boolean overwrite, @Nullable Path key, OutputStream stdout) {}

  private final Options options;
  private final @Nullable OutputFile file;
  private final @Nullable OutputFile key;
  private final Path keyPath;

  /** A file for graphs that have been through these transforms. */
  public FileSink(Options options, String name, Transforms transforms) {
    this.options = options;
    boolean keyed = transforms.has(Shuffle.KIND);
    file =
        name.equals(STDOUT) ? null : new OutputFile(OutputFile.localPath(name), options.overwrite);
    Path path = OutputFile.localPath(name);
    keyPath = options.key != null ? options.key : Path.of(path + Format.KEY_SUFFIX);
    refuseIf(
        options.key != null && !keyed,
        "--key names the answer key of --shuffle-states: add that, or drop --key");
    refuseIf(
        keyed && options.key == null && (file == null || file.isStream()),
        "the answer key of --shuffle-states needs a file: add --key FILE");
    refuseIf(
        keyPath.toAbsolutePath().normalize().equals(path.toAbsolutePath().normalize()),
        "--key names the output itself: give it another name");
    key = keyed ? new OutputFile(keyPath, options.overwrite) : null;
  }

  /** Writes one graph. */
  public void write(Graph graph, Monitor monitor) throws IOException {
    options.style.format().require(graph.traits());
    write(
        out -> OrderedWriter.write(options.style, graph, out, monitor),
        List.of(new Hidden(0, graph.sizes().n(), graph.answer())),
        false);
  }

  /** Writes all automata of a series into one CSV. */
  public void writeNumbered(Series series, Monitor monitor) throws IOException {
    List<Hidden> hidden = new ArrayList<>();
    long[] skipped = {0};
    EdgeCursor rows =
        Cursors.concat(
            0,
            series.catalog().size(),
            id -> {
              Optional<Graph> graph = series.graph(id, Monitor.SILENT);
              skipped[0] += graph.isEmpty() ? 1 : 0;
              graph
                  .filter(made -> !made.answer().equals(Answer.NONE))
                  .ifPresent(made -> hidden.add(new Hidden(id, made.sizes().n(), made.answer())));
              return graph
                  .map(made -> Cursors.numbered(made.edges().edges(made.range()), id))
                  .orElse(batch -> false);
            });
    Recipe recipe = series.catalog().recipe(0);
    Graph sample =
        Graph.of(Edges.of(recipe.sizes(), range -> rows), Traits.ALL).with(recipe.labels());
    write(
        out -> OrderedWriter.writeNumbered(options.style, sample, rows, out, monitor),
        hidden,
        true);
    if (skipped[0] > 0) {
      monitor.say(Reachable.skipped(skipped[0]));
    }
  }

  /** What is hidden in an automaton with n states. */
  private record Hidden(long automaton, long n, Answer answer) {}

  private void write(OutputFile.Contents edges, List<Hidden> hidden, boolean numbered)
      throws IOException {
    // The key appears just before its file, so a failed run leaves an old pair as it was.
    OutputFile.Contents both =
        out -> {
          edges.writeTo(out);
          out.flush();
          if (key != null) {
            key.write(
                to -> {
                  AnswerKey order = new AnswerKey(to, numbered);
                  hidden.forEach(
                      one ->
                          order.add(
                              one.automaton,
                              one.n,
                              requireNonNull(one.answer.order()),
                              options.style));
                });
          }
        };
    if (file == null) {
      both.writeTo(options.stdout);
      return;
    }
    file.write(both);
    // verify would apply the key of the file that was replaced.
    if (key == null && options.overwrite && OrderReader.isKey(keyPath)) {
      Files.delete(keyPath);
    }
  }
}
