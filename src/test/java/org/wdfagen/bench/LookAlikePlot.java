package org.wdfagen.bench;

import static org.wdfagen.testing.Outcome.ok;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.wdfagen.analysis.LcpArray;
import org.wdfagen.analysis.MinimumAutomaton;
import org.wdfagen.compact.CompactFile;
import org.wdfagen.job.report.LinePlot;
import org.wdfagen.util.text.Json;

/**
 * Prints the manual's table of real de Bruijn automata beside their look-alikes and fitted
 * pangenomes, and draws the plot of the first. The arguments are the SVG file, and a directory of
 * strains for each species.
 */
public final class LookAlikePlot {
  private static final List<String> KINDS = List.of("real", "--like", "pangenome");
  private static final List<String> COMMANDS =
      List.of("export", "generate -s 1 --like", "generate -s 1 --model pangenome --like");

  private LookAlikePlot() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("like");
    Path automaton = folder.resolve("a.wdfa");
    List<LinePlot.Curve> curves = new ArrayList<>();
    for (int species = 1; species < args.length; species++) {
      for (int kind = 0; kind < KINDS.size(); kind++) {
        System.out.print(
            ok(COMMANDS.get(kind), args[species], "--kmer", 31, "--overwrite", "-o", automaton)
                .err());
        System.out.println(row(KINDS.get(kind), automaton));
        if (species == 1) {
          curves.add(
              new LinePlot.Curve(
                  KINDS.get(kind),
                  IntStream.of(8, 10, 12, 14, 16, 20, 24, 32)
                      .mapToObj(length -> point(automaton, length))
                      .toList()));
        }
      }
    }
    Runs.delete(folder);
    Files.writeString(
        Path.of(args[0]),
        LinePlot.of(
            "A de Bruijn automaton, and two draws like it",
            "length of a pattern",
            "log2 of the mean count of a pattern that occurs",
            curves));
  }

  private static String row(String kind, Path automaton) throws IOException {
    JsonNode stats = Json.read(new ByteArrayInputStream(ok("stats --json", automaton).bytes()));
    double n = stats.get("states").asDouble();
    try (CompactFile file = CompactFile.open(automaton)) {
      LcpArray lcp = LcpArray.of(file);
      return String.format(
          Locale.ROOT,
          "| | %s | %,.0f | %,d | %.3f | %.1f%% | %.1f%% | %.2f |",
          kind,
          n,
          stats.get("edges").asLong(),
          stats.get("runs").asDouble() / stats.get("edges").asDouble(),
          100
              - 100
                  * MinimumAutomaton.of(file, state -> true, false)
                      .orElseThrow()
                      .automaton()
                      .sizes()
                      .n()
                  / n,
          100
              * IntStream.range(0, lcp.states()).filter(state -> lcp.before(state) >= 20).count()
              / n,
          meanCount(automaton, 16));
    }
  }

  private static LinePlot.Point point(Path automaton, int length) {
    double log = Math.log(meanCount(automaton, length)) / Math.log(2);
    return new LinePlot.Point(length, log, log, log);
  }

  private static double meanCount(Path automaton, int length) {
    return ok("patterns --number 10k --length", length, automaton)
        .out()
        .lines()
        .skip(1)
        .mapToLong(row -> Long.parseLong(row.split(",")[1]))
        .average()
        .orElseThrow();
  }
}
