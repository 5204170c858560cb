package org.wdfagen.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.wdfagen.job.report.LinePlot;

/**
 * Runs wdfagen, its peers and two baselines in turn, for several rounds, and reports medians. See
 * docs/performance.md for the command.
 */
public final class Benchmark {
  static final long MILLION = 1_000_000;
  static final List<Integer> DENSITIES = List.of(1, 8, 32);

  private static final double REPEATED_SECONDS = 30;

  private final Map<Case, List<Runs.Sample>> samples = new LinkedHashMap<>();

  private boolean failed;

  private Benchmark() {}

  /**
   * Arguments: the authors' binary, the results' directory, the rounds, a pattern for cases, the
   * binary of partition-refinement, WGT's data folder, the binaries of NFA-index and dBg-min, the
   * built checkout of Labeled-Graph-LCP, a program that computes a BWT, and the binary of ropebwt3.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path peer = Path.of(args[0]).toAbsolutePath();
    if (!Files.isExecutable(peer)) {
      System.err.println("there is no program " + args[0] + ": give -Dpeer=PATH/gen-dfa-bin.x");
      System.exit(2);
    }
    Path directory = Files.createDirectories(Path.of(args[1]).toAbsolutePath());
    Runs runs = new Runs(directory);
    List<Case> cases =
        new ArrayList<>(
            new GeneratorCases(peer, runs, Files.getFileStore(directory).getUsableSpace()).all());
    cases.addAll(new SorterCases(peer, Path.of(args[4]), Path.of(args[5]), runs).all());
    cases.addAll(new SearchCases(Path.of(args[6]).toAbsolutePath(), runs).all());
    cases.addAll(
        new AnswerCases(Path.of(args[7]).toAbsolutePath(), Path.of(args[8]).toAbsolutePath(), runs)
            .all());
    cases.addAll(new ReadCases(Path.of(args[10]).toAbsolutePath(), runs).all());
    cases.addAll(new CorpusCases(runs).all());
    cases.addAll(new GenomeCases(runs).all());
    cases.addAll(new TrieCases(Path.of(args[9]).toAbsolutePath(), runs).all());
    cases.addAll(new QueryCases(runs).all());
    cases.addAll(new SizeCases(runs).all());
    cases.removeIf(c -> !Pattern.compile(args[3]).matcher(c.name()).find());
    runs.warmUp();
    Benchmark benchmark = new Benchmark();
    for (int round = 0; round < Integer.parseInt(args[2]); round++) {
      benchmark.runRound(runs, cases);
      cases.removeIf(c -> !benchmark.isRepeated(c));
      benchmark.save(directory);
    }
    System.out.println(benchmark.report());
    System.exit(benchmark.failed ? 1 : 0);
  }

  /** Writes the results so far, so that a run that is stopped keeps its finished rounds. */
  private void save(Path directory) throws IOException {
    Files.writeString(directory.resolve("results.md"), report());
    if (DENSITIES.stream()
        .allMatch(d -> rate("one core, m/n=" + d) > 0 && rate("peer, m/n=" + d) > 0)) {
      Files.writeString(directory.resolve("performance.svg"), plot());
    }
  }

  /** A case is measured once if it asks for that, or if it took long. */
  private boolean isRepeated(Case measured) {
    return measured.everyRound()
        && !(median(measured.name(), Runs.Sample::seconds) > REPEATED_SECONDS);
  }

  private void runRound(Runs runs, List<Case> cases) throws IOException, InterruptedException {
    List<String> prepared = List.of();
    for (Case next : cases) {
      Runs.delete(runs.output());
      try {
        if (!next.setUp().equals(prepared)) {
          runs.clearInputs();
          prepared = List.of();
          if (!next.setUp().isEmpty()) {
            runs.measure(1, next.setUp());
          }
          prepared = next.setUp();
        }
        Runs.Sample sample = runs.measure(next.edges(), next.command());
        System.err.println(next.name() + ": " + sample);
        samples.computeIfAbsent(next, name -> new ArrayList<>()).add(sample);
      } catch (IOException e) {
        System.err.println(next.name() + " failed: " + e.getMessage());
        failed = true;
      }
    }
    Runs.delete(runs.output());
    runs.clearInputs();
  }

  private double[] sorted(String name, ToDoubleFunction<Runs.Sample> figure) {
    return samples.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().name().equals(name) || entry.getKey().name().startsWith(name + " ("))
        .flatMap(entry -> entry.getValue().stream())
        .mapToDouble(figure)
        .sorted()
        .toArray();
  }

  private double median(String name, ToDoubleFunction<Runs.Sample> figure) {
    double[] values = sorted(name, figure);
    return values.length == 0
        ? Double.NaN
        : (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
  }

  private double rate(String name) {
    return median(name, Runs.Sample::edgesPerSecond) / MILLION;
  }

  private String report() {
    StringBuilder out =
        new StringBuilder(
            "| case | million a second (lowest to highest) | seconds | bits an edge | peak MB |"
                + " rate against |\n"
                + "|---|---|---|---|---|---|\n");
    for (Case measured : samples.keySet()) {
      String name = measured.name();
      double[] rates = sorted(name, Runs.Sample::edgesPerSecond);
      double ratio = rate(name) / rate(measured.rival());
      out.append(
          String.format(
              Locale.ROOT,
              "| %s | %.4g (%.4g to %.4g) | %.4g | %.3f | %.0f | %s |%n",
              name
                  + (rates[0] == 0
                      ? ": undecided"
                      : samples.get(measured).size() > 1 ? "" : ", once"),
              rate(name),
              rates[0] / MILLION,
              rates[rates.length - 1] / MILLION,
              median(name, Runs.Sample::seconds),
              median(name, Runs.Sample::bitsPerEdge),
              median(name, Runs.Sample::peakMegabytes),
              Double.isNaN(ratio)
                  ? ""
                  : String.format(Locale.ROOT, "%.2f × %s", ratio, measured.rival())));
    }
    return out.toString();
  }

  private String plot() {
    List<LinePlot.Curve> curves =
        List.of(
            curve("wdfagen, Parquet", "one core, m/n="),
            curve("authors' C++ tool, binary", "peer, m/n="));
    return LinePlot.of(
        "One core writing to disk, σ=128",
        "density m/n",
        "million edges/s (median, lowest and highest)",
        curves);
  }

  private LinePlot.Curve curve(String name, String prefix) {
    List<LinePlot.Point> points = new ArrayList<>();
    for (int density : DENSITIES) {
      double[] rates = sorted(prefix + density, sample -> sample.edgesPerSecond() / MILLION);
      points.add(
          new LinePlot.Point(density, rate(prefix + density), rates[0], rates[rates.length - 1]));
    }
    return new LinePlot.Curve(name, points);
  }
}
