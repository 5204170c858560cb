package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.SidecarWriter;
import org.wdfagen.storage.format.layout.Formats;
import org.wdfagen.util.text.Monitor;

/**
 * The local files of one output: the parts of its format, its sidecars, and in a suite its answers.
 * Creating it refuses what cannot work.
 */
final class AutomatonFiles {
  private final FileStyle style;
  private final FileSet files;
  private final List<String> parts;
  private final List<Sidecar> sidecars;
  private final List<String> warnings = new ArrayList<>();

  /** The series and the number of an automaton whose answers are written too. */
  private @Nullable Series series;

  private long id;

  /** The data from which an automaton's sidecars are written. It does not retain the edges. */
  private record Entry(long automaton, long n, Labels labels, Map<Sidecar, SidecarRows> rows) {
    Entry(long automaton, Graph graph) {
      this(automaton, graph.sizes().n(), graph.labels(), graph.sidecars());
    }
  }

  AutomatonFiles(OutputRequest request, String name, List<Sidecar> sidecars) throws IOException {
    files = new FileSet(request.guard());
    style = request.style();
    parts = style.format().files(name);
    this.sidecars = sidecars;
    boolean streamed = LocalPaths.isStream(name);
    refuseIf(
        streamed && parts.size() > 1,
        style.format() + " is written as " + parts.size() + " files: give -o a name for them");
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).equals(name)) {
        files.add(parts.get(i));
      } else {
        files.addDerived(parts.get(i), style.format().proofOfPart(parts, i));
      }
    }
    for (Sidecar sidecar : sidecars) {
      String named = request.sidecarPaths().get(sidecar);
      refuseIf(
          named == null && streamed,
          "the " + sidecar.noun() + " needs a file: add " + sidecar.option() + " FILE");
      if (named != null) {
        files.add(named);
      } else {
        files.addDependent(sidecar.beside(parts.get(0)), sidecar::isTitleOf);
      }
    }
    for (Sidecar sidecar : Transforms.allSidecars()) {
      refuseIf(
          request.sidecarPaths().containsKey(sidecar) && !sidecars.contains(sidecar),
          "this output has no "
              + sidecar.noun()
              + ": drop "
              + sidecar.option()
              + ", since only --shuffle-states makes a key, and only --crossings a certificate");
      String beside = sidecar.beside(parts.get(0));
      if (!streamed && !files.addAbsent(beside, sidecar::isTitleOf)) {
        warnings.add(
            "warning: wdfagen did not write "
                + beside
                + " and has kept it, but it may be mistaken for the "
                + sidecar.noun()
                + " of "
                + parts.get(0)
                + ": move it");
      }
    }
  }

  /** Adds the files of an automaton's answers, beside the first part. */
  AutomatonFiles withAnswers(Series all, long automaton) throws IOException {
    series = all;
    id = automaton;
    for (AnswerKind kind : AnswerKind.of(all.catalog().recipe(id))) {
      for (String name : kind.files(parts.get(0))) {
        files.add(name);
      }
    }
    return this;
  }

  /** Writes one graph. */
  void write(Graph given, OutputStream stdout, Monitor monitor) throws IOException {
    Graph graph = given.with(style.written(given.labels()));
    if (graph.labels().text().isEmpty() && !given.labels().text().isEmpty()) {
      warnings.add(
          style.format()
              + " would not give the labels back in their order by name, so each is the number of"
              + " its byte"
              + (style.format().firstLabel() > 0 ? " plus one" : ""));
    }
    style.format().require(graph.traits());
    write(
        out -> {
          if (series != null) {
            writeAnswers(given, series, out, monitor);
          }
          style.format().write(graph, style, out.subList(0, parts.size()), monitor);
        },
        List.of(new Entry(0, graph)),
        false,
        stdout,
        monitor);
  }

  /** Writes contents that have no sidecar. */
  void write(FileSet.Contents contents, OutputStream stdout, Monitor monitor) throws IOException {
    write(contents, List.of(), false, stdout, monitor);
  }

  private void writeAnswers(Graph graph, Series all, List<OutputStream> out, Monitor monitor)
      throws IOException {
    int next = parts.size() + sidecars.size();
    try {
      for (AnswerKind kind : AnswerKind.of(all.catalog().recipe(id))) {
        kind.write(graph, all, id, style, out.subList(next, out.size()), monitor);
        next += kind.files("").size();
      }
    } catch (UsageException e) {
      throw new UsageException(Path.of(parts.get(0)).getFileName() + ": " + e.getMessage());
    }
  }

  /** Writes all automata of a series into one file, and returns the number of their edges. */
  long writeNumbered(Series series, OutputStream stdout, Monitor monitor) throws IOException {
    Recipe recipe = series.catalog().recipe(0);
    List<Entry> entries = new ArrayList<>();
    long[] written = {0};
    long[] edges = {0};
    EdgeCursor rows =
        Cursors.concat(
            0,
            series.catalog().size(),
            id ->
                series
                    .graph(id)
                    .map(
                        graph -> {
                          refuseIf(
                              !graph.labels().equals(recipe.labels()),
                              "what is left of automaton "
                                  + id
                                  + " lacks a label, and one file has one list of names: drop"
                                  + " --labels, or use a format such as "
                                  + Formats.DOT);
                          if (!sidecars.isEmpty()) {
                            entries.add(new Entry(id, graph.with(style.written(graph.labels()))));
                          }
                          written[0]++;
                          edges[0] += graph.range().size();
                          return Cursors.numbered(graph.edges().edges(graph.range()), id);
                        })
                    .orElse(batch -> false));
    Graph sample =
        Graph.of(Edges.of(recipe.sizes(), range -> rows), Traits.ALL)
            .with(style.written(recipe.labels()));
    write(
        out -> style.format().writeNumbered(sample, rows, style, out.get(0), monitor),
        entries,
        true,
        stdout,
        monitor);
    if (written[0] < series.catalog().size()) {
      monitor.say(Transforms.skipped(series.catalog().size() - written[0]));
    }
    return edges[0];
  }

  private void write(
      FileSet.Contents edges,
      List<Entry> entries,
      boolean numbered,
      OutputStream stdout,
      Monitor monitor)
      throws IOException {
    files.write(
        stdout,
        out -> {
          edges.writeTo(out);
          for (int i = 0; i < sidecars.size(); i++) {
            out.get(parts.size() + i - 1).flush();
            SidecarWriter writer =
                new SidecarWriter(sidecars.get(i), out.get(parts.size() + i), numbered);
            for (Entry entry : entries) {
              // A suite has a key even for states that are in order.
              writer.add(
                  entry.automaton,
                  entry.rows.getOrDefault(sidecars.get(i), SidecarRows.identityOrder(entry.n)),
                  style.format().states(),
                  label -> style.labelName(entry.labels, label));
            }
          }
        });
    warnings.forEach(monitor::say);
  }
}
