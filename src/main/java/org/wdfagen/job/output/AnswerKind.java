package org.wdfagen.job.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.analysis.LcpArray;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.storage.file.DependentFile;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.answer.LcpFormat;
import org.wdfagen.storage.format.answer.MaximalCsv;
import org.wdfagen.storage.format.answer.PatternFormat;
import org.wdfagen.storage.format.layout.CompactFormat;
import org.wdfagen.util.text.Monitor;

/** True answers that a suite writes beside each automaton, if its spec asks for them. */
enum AnswerKind {
  PATTERNS(PatternSettings.NUMBER, ".patterns", ".patterns" + DependentFile.ANSWERS.suffix()) {
    /**
     * The patterns name their labels as the automaton's own file does. Reads keep their letters
     * beside a compact file, which records those too.
     */
    @Override
    void write(
        Graph graph,
        Series series,
        long id,
        FileStyle style,
        List<OutputStream> out,
        Monitor monitor)
        throws IOException {
      PatternSampler sampler = sampler(graph, series, id, monitor);
      Labels written = style.written(graph.labels());
      Labels names =
          sampler.workload().isReads() && style.format() instanceof CompactFormat
              ? written
              : new Labels(
                  0,
                  IntStream.range(0, graph.sizes().sigma())
                      .mapToObj(label -> style.labelName(written, label))
                      .toList());
      PatternFormat.LINES.write(
          sampler,
          new Alphabet(names, sampler.index().usedLabels()),
          "",
          out.get(0),
          out.get(1),
          monitor);
    }
  },

  LCP(OutputSettings.LCP, ".lcp.csv") {
    @Override
    void checkFits(Recipe recipe) {
      LcpArray.checkFits(recipe.sizes());
    }

    @Override
    void write(
        Graph graph,
        Series series,
        long id,
        FileStyle style,
        List<OutputStream> out,
        Monitor monitor)
        throws IOException {
      LcpFormat.CSV.write(LcpArray.of(graph.inWheelerOrder().edges(), monitor), out.get(0));
    }
  },

  MAXIMAL(OutputSettings.MAXIMAL, ".patterns.maximal") {
    @Override
    void write(
        Graph graph,
        Series series,
        long id,
        FileStyle style,
        List<OutputStream> out,
        Monitor monitor)
        throws IOException {
      MaximalCsv.write(
          sampler(graph, series, id, monitor),
          series.catalog().recipe(id).output().get(OutputSettings.MAXIMAL).orElseThrow(),
          out.get(0),
          monitor);
    }
  };

  @SuppressWarnings("ImmutableEnumChecker")
  private final Setting<?> setting;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> suffixes;

  AnswerKind(Setting<?> setting, String... suffixes) {
    this.setting = setting;
    this.suffixes = List.of(suffixes);
  }

  /** The answers that a recipe asks for. */
  static List<AnswerKind> of(Recipe recipe) {
    return Arrays.stream(values()).filter(kind -> recipe.output().has(kind.setting)).toList();
  }

  /** The names of its files, given the name of the automaton's file. */
  List<String> files(String automaton) {
    return suffixes.stream().map(automaton::concat).toList();
  }

  /** Refuses at once an automaton for which this heap is too small. */
  void checkFits(Recipe recipe) {}

  /** Writes to one stream for each of its files. States are numbered by their ranks. */
  abstract void write(
      Graph graph, Series series, long id, FileStyle style, List<OutputStream> out, Monitor monitor)
      throws IOException;

  private static PatternSampler sampler(Graph graph, Series series, long id, Monitor monitor) {
    return PatternSettings.sampler(
        series,
        id,
        graph,
        PatternSettings.of(series.catalog().recipe(id)).orElseThrow().number(),
        1,
        monitor);
  }
}
