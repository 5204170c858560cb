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
import org.wdfagen.job.report.LinePlot;
import org.wdfagen.util.text.Json;

/**
 * Prints the manual's table of real automata beside their uniform and look-alike draws, and draws
 * its plot. The arguments are a FASTA file of DNA, one of proteins, and the SVG file.
 */
public final class LookAlikePlot {
  private static final List<String> KINDS = List.of("real", "uniform", "`--like`");

  private LookAlikePlot() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("like");
    List<LinePlot.Curve> curves = new ArrayList<>();
    for (String input : List.of("--kmer 15", "--kmer 6", "--trie")) {
      String file = args[input.equals("--kmer 6") ? 1 : 0];
      ok("export --overwrite " + input, file, "-o", folder.resolve("0.wdfa"));
      String plain =
          ok("generate --overwrite -s 1 " + input + " --like", file, "-o", folder.resolve("2.wdfa"))
              .err()
              .replaceFirst("(?s).*stands for (.*?) --label-weights.*", "$1");
      ok("generate --overwrite -s 1 " + plain, "-o", folder.resolve("1.wdfa"));
      System.out.println(input + " " + plain);
      for (int kind = 0; kind < KINDS.size(); kind++) {
        Path automaton = folder.resolve(kind + ".wdfa");
        System.out.println(row(KINDS.get(kind), automaton, input.equals("--kmer 6") ? 3 : 8));
        if (input.equals("--kmer 15")) {
          curves.add(
              new LinePlot.Curve(
                  KINDS.get(kind).replace("`", ""),
                  IntStream.of(4, 6, 8, 10, 12, 14, 16, 24, 32, 64)
                      .mapToObj(length -> point(automaton, length))
                      .toList()));
        }
      }
    }
    Runs.delete(folder);
    Files.writeString(
        Path.of(args[2]),
        LinePlot.of(
            "A de Bruijn automaton, and two draws of its size",
            "length of a pattern",
            "log2 of the mean count of a pattern that occurs",
            curves));
  }

  private static String row(String kind, Path automaton, int length) throws IOException {
    JsonNode stats =
        Json.read(new ByteArrayInputStream(ok("stats --json --connectivity", automaton).bytes()));
    double percent = 100 / stats.get("states").asDouble();
    return String.format(
        Locale.ROOT,
        "| | %s | %,d | %.1f%% | %.1f%% | %.1f%% | %.2f | %.2f | %.1f | %s |",
        kind,
        stats.get("deadEnds").asLong(),
        percent * stats.at("/outDegrees/1").asDouble(),
        percent * stats.at("/inDegrees/1").asDouble(),
        percent * stats.at("/connectivity/reachableStates").asDouble(),
        stats.get("runs").asDouble() / stats.get("edges").asDouble(),
        stats.get("letterRuns").asDouble() / stats.get("edges").asDouble(),
        meanCount(automaton, length),
        ok("lcp", automaton).err().replaceFirst("(?s).*mean (\\S+).*", "$1"));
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
