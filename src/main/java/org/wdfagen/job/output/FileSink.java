package org.wdfagen.job.output;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Answer;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Crossings;
import org.wdfagen.recipe.transform.Reachable;
import org.wdfagen.recipe.transform.Shuffle;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.read.OrderReader;
import org.wdfagen.storage.format.write.AnswerKey;
import org.wdfagen.storage.format.write.Certificate;
import org.wdfagen.storage.format.write.FileStyle;
import org.wdfagen.storage.format.write.OrderedWriter;
import org.wdfagen.util.io.OutputFile;
import org.wdfagen.util.text.Monitor;

/**
 * Writes graphs as one local file, with its answer key and certificate. Creating it refuses what
 * cannot work.
 */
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
   * @param certificate the same for the certificate
   * @param stdout what {@code -} stands for
   */
  public record Options(
      FileStyle style,
      boolean overwrite,
      @Nullable Path key,
      @Nullable Path certificate,
      OutputStream stdout) {}

  private final Options options;
  private final @Nullable OutputFile file;
  private final Sidecar key;
  private final Sidecar certificate;

  /** A file beside the output. If it is not wanted, one that an earlier run left must go. */
  private record Sidecar(Path path, @Nullable OutputFile file, String title) {
    void write(OutputFile.Contents contents) throws IOException {
      if (file != null) {
        file.write(contents);
      }
    }

    void removeStale() throws IOException {
      if (file == null && OrderReader.hasTitle(path, title)) {
        Files.delete(path);
      }
    }
  }

  /** A file for graphs that have been through these transforms. */
  public FileSink(Options options, String name, Transforms transforms) {
    this(options, name, transforms.has(Shuffle.KIND), transforms.has(Crossings.KIND));
  }

  FileSink(Options options, String name, boolean keyed, boolean crossed) {
    this.options = options;
    Path path = OutputFile.localPath(name);
    file = name.equals(STDOUT) ? null : new OutputFile(path, options.overwrite);
    boolean streamed = file == null || OutputFile.isStream(path);
    Path keyPath =
        beside(
            path,
            Format.KEY_SUFFIX,
            options.key,
            keyed,
            streamed,
            "--key",
            "the answer key of --shuffle-states");
    Path certificatePath =
        beside(
            path,
            Format.CERTIFICATE_SUFFIX,
            options.certificate,
            crossed,
            streamed,
            "--certificate",
            "the certificate of --crossings");
    // Several may go to one device, such as /dev/null.
    List<Path> files =
        Stream.of(path, keyPath, certificatePath)
            .filter(each -> !OutputFile.isStream(each))
            .map(each -> each.toAbsolutePath().normalize())
            .toList();
    refuseIf(
        Set.copyOf(files).size() < files.size(),
        "--key or --certificate names the output itself, or both name one file: give each its own"
            + " name");
    key =
        new Sidecar(
            keyPath, keyed ? new OutputFile(keyPath, options.overwrite) : null, Format.KEY_TITLE);
    certificate =
        new Sidecar(
            certificatePath,
            crossed ? new OutputFile(certificatePath, options.overwrite) : null,
            Format.CERTIFICATE_TITLE);
  }

  private static Path beside(
      Path output,
      String suffix,
      @Nullable Path named,
      boolean wanted,
      boolean streamed,
      String option,
      String what) {
    refuseIf(named != null && !wanted, option + " names " + what + ": add that, or drop " + option);
    refuseIf(named == null && wanted && streamed, what + " needs a file: add " + option + " FILE");
    return named != null ? named : Path.of(output + suffix);
  }

  /** Writes one graph. */
  public void write(Graph graph, Monitor monitor) throws IOException {
    options.style.format().require(graph.traits());
    write(
        out -> OrderedWriter.write(options.style, graph, out, monitor),
        List.of(new Hidden(0, graph)),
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
              Optional<Graph> graph = series.graph(id);
              skipped[0] += graph.isEmpty() ? 1 : 0;
              graph
                  .filter(made -> !made.answer().equals(Answer.NONE))
                  .ifPresent(made -> hidden.add(new Hidden(id, made)));
              graph
                  .filter(made -> !made.labels().equals(series.catalog().recipe(id).labels()))
                  .ifPresent(
                      made -> {
                        throw new UsageException(
                            "the reachable part of automaton "
                                + id
                                + " lacks a label, and one CSV has one list of names: drop"
                                + " --labels, or use a format such as dot");
                      });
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
  private record Hidden(long automaton, long n, Labels labels, Answer answer) {
    Hidden(long automaton, Graph graph) {
      this(automaton, graph.sizes().n(), graph.labels(), graph.answer());
    }
  }

  private void write(OutputFile.Contents edges, List<Hidden> hidden, boolean numbered)
      throws IOException {
    // The key appears just before its file, so a failed run leaves an old pair as it was.
    OutputFile.Contents both =
        out -> {
          edges.writeTo(out);
          out.flush();
          key.write(
              to -> {
                AnswerKey order = new AnswerKey(to, numbered);
                hidden.forEach(
                    one ->
                        order.add(
                            one.automaton,
                            one.n,
                            requireNonNullElse(one.answer.order(), (ranks, count) -> {}),
                            options.style));
              });
          certificate.write(
              to -> {
                Certificate crossed = new Certificate(to, numbered);
                hidden.forEach(
                    one ->
                        crossed.add(
                            one.automaton, one.answer.crossed(), one.labels, options.style));
              });
        };
    if (file == null) {
      both.writeTo(options.stdout);
      return;
    }
    file.write(both);
    // verify would apply the key of the file that was replaced.
    if (options.overwrite) {
      key.removeStale();
      certificate.removeStale();
    }
  }
}
