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
import org.wdfagen.report.LinePlot;

/**
 * Runs wdfagen, the authors' generator and two baselines in turn, for several rounds, and reports
 * medians. See docs/performance.md for the command.
 */
public final class Benchmark {
  private static final long MILLION = 1_000_000;
  private static final int PEER_BYTES_PER_EDGE = 12;
  private static final List<Integer> DENSITIES = List.of(1, 8, 32);

  private record Case(String name, long edges, List<String> command, boolean keepsOutput) {}

  private final Path peer;
  private final Runs runs;
  private final List<Case> cases = new ArrayList<>();
  private final Map<String, List<Runs.Sample>> samples = new LinkedHashMap<>();
  private final long freeBytes;

  private Benchmark(Path peer, Path directory) throws IOException {
    this.peer = peer;
    runs = new Runs(Files.createDirectories(directory));
    freeBytes = Files.getFileStore(directory).getUsableSpace();
  }

  /** Arguments: the peer's binary, the results' directory, the rounds, and a pattern for cases. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (!Files.isExecutable(Path.of(args[0]))) {
      System.err.println("there is no program " + args[0] + ": give -Dpeer=PATH/gen-dfa-bin.x");
      System.exit(2);
    }
    Path directory = Path.of(args[1]).toAbsolutePath();
    Benchmark benchmark = new Benchmark(Path.of(args[0]).toAbsolutePath(), directory);
    benchmark.plan();
    benchmark.runs.measure(1, List.of("./submit.sh", "--version"));
    benchmark.cases.removeIf(c -> !Pattern.compile(args[3]).matcher(c.name).find());
    for (int round = 0; round < Integer.parseInt(args[2]); round++) {
      benchmark.runRound();
    }
    String report = benchmark.report();
    System.out.println(report);
    Files.writeString(directory.resolve("results.md"), report);
    if (args[3].equals(".")) {
      Files.writeString(directory.resolve("performance.svg"), benchmark.plot());
    }
  }

  private void plan() {
    addWhole("billion", 32 * MILLION, 32);
    cases.add(
        cases.size() - 1,
        new Case(
            "verify billion",
            1024 * MILLION - 1,
            Runs.words("./submit.sh", "verify", runs.output()),
            false));
    addWhole("largest", 64 * MILLION, 128);
    for (int density : DENSITIES) {
      long n = 512 * MILLION / density;
      addSteady("one core, m/n=" + density, "generate", 1, n, density * n - 1, 128);
      addPeer("peer, m/n=" + density, n, density);
    }
    addSteady("one core, billion", "generate", 1, 32 * MILLION, 1024 * MILLION - 1, 128);
    addSteady("two cores, billion", "generate", 2, 32 * MILLION, 1024 * MILLION - 1, 128);
    addSteady("one core, ten billion", "generate", 1, 320 * MILLION, 10_240 * MILLION - 1, 128);
    addSteady("one core, σ=4", "generate", 1, 256 * MILLION, 256 * MILLION - 1, 4);
    addSteady("one core, σ=10^6", "generate", 1, 32 * MILLION, 256 * MILLION - 1, 1_000_000);
    addSteady("one core, m/(nσ)=10^-6", "generate", 1, 256 * MILLION, 256 * MILLION - 1, 1_000_000);
    addSteady("Algorithm 5 in Java", "algorithm5", 1, MILLION, 32 * MILLION, 128);
    addSteady("stock Parquet writer", "stock", 1, MILLION, 32 * MILLION, 128);
    addSteady("limit: random words", "words", 1, 64 * MILLION, 2048 * MILLION, 128);
    addSteady("limit: bytes written", "bytes", 1, 32 * MILLION, 1024 * MILLION, 128);
    Map.of(
            "dot",
            "gen-dfa-dot.x",
            "interm",
            "gen-dfa-file.x",
            "binary",
            peer.getFileName().toString())
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .filter(format -> Files.isExecutable(peer.resolveSibling(format.getValue())))
        .forEach(format -> addFormat(format.getKey(), peer.resolveSibling(format.getValue())));
  }

  private void addWhole(String name, long n, int density) {
    long m = density * n - 1;
    List<String> command =
        Runs.words(
            "./submit.sh", "generate", "-n", n, "-m", m, "-a", 128, "-s", 1, "-o", runs.output());
    cases.add(new Case("whole process, " + name, m, command, name.equals("billion")));
    addPeer("peer, " + name, n, density);
  }

  private void addPeer(String name, long fullN, int density) {
    boolean fits = fullN * density * PEER_BYTES_PER_EDGE < freeBytes / 2;
    long n = fits ? fullN : Math.min(256 * MILLION, freeBytes / 2 / PEER_BYTES_PER_EDGE) / density;
    long m = density * n - 1;
    String remark = fits ? "" : " (at n=" + n + ", as the full output would not fit the disk)";
    cases.add(new Case(name + remark, m, Runs.words(peer, n, m, 128, runs.output(), 1, 0), false));
  }

  private void addSteady(String name, String what, int cores, long n, long m, int sigma) {
    cases.add(
        new Case(
            name,
            m,
            Runs.java(cores, SteadyRun.class, what, cores, n, m, sigma, runs.output()),
            false));
  }

  private void addFormat(String format, Path program) {
    long n = 8 * MILLION;
    long m = 32 * n;
    List<String> ours =
        Runs.words(
            "./submit.sh",
            "generate",
            "-n",
            n,
            "-m",
            m,
            "-s",
            1,
            "--format",
            format,
            "-o",
            "/dev/null");
    cases.add(new Case(format + " to /dev/null", m, ours, false));
    cases.add(
        new Case("peer, " + format, m, Runs.words(program, n, m, 128, "/dev/null", 1, 0), false));
  }

  private void runRound() throws IOException, InterruptedException {
    Runs.delete(runs.output());
    for (Case next : cases) {
      Runs.Sample sample = runs.measure(next.edges, next.command);
      System.err.println(next.name + ": " + sample);
      samples.computeIfAbsent(next.name, name -> new ArrayList<>()).add(sample);
      if (!next.keepsOutput) {
        Runs.delete(runs.output());
      }
    }
    Runs.delete(runs.output());
  }

  private double[] sorted(String name, ToDoubleFunction<Runs.Sample> figure) {
    return samples.entrySet().stream()
        .filter(entry -> entry.getKey().equals(name) || entry.getKey().startsWith(name + " ("))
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
            "| case | million a second (lowest to highest) | seconds | bits an edge | peak MB |\n"
                + "|---|---|---|---|---|\n");
    for (String name : samples.keySet()) {
      double[] rates = sorted(name, Runs.Sample::edgesPerSecond);
      out.append(
          String.format(
              Locale.ROOT,
              "| %s | %.1f (%.1f to %.1f) | %.2f | %.2f | %.0f |%n",
              name,
              rate(name),
              rates[0] / MILLION,
              rates[rates.length - 1] / MILLION,
              median(name, Runs.Sample::seconds),
              median(name, Runs.Sample::bitsPerEdge),
              median(name, Runs.Sample::peakMegabytes)));
    }
    out.append("\n| rate of | over rate of | ratio | target |\n|---|---|---|---|\n");
    String[][] ratios = {
      {"whole process, billion", "peer, billion", "≥ 15"},
      {"whole process, largest", "peer, largest", "≥ 60"},
      {"one core, m/n=1", "peer, m/n=1", "≥ 8"},
      {"one core, m/n=8", "peer, m/n=8", "≥ 12"},
      {"one core, m/n=32", "peer, m/n=32", "≥ 20"},
      {"two cores, billion", "one core, billion", "≥ 1.8"},
      {"one core, billion", "one core, ten billion", "0.9 to 1.1"},
      {"one core, m/n=1", "one core, σ=4", "≤ 3"},
      {"one core, m/n=1", "one core, σ=10^6", "≤ 3"},
      {"one core, m/n=1", "one core, m/(nσ)=10^-6", "≤ 3"},
      {"whole process, billion", "verify billion", "≤ 4"},
      {"dot to /dev/null", "peer, dot", "≥ 8"},
      {"interm to /dev/null", "peer, interm", "≥ 8"},
      {"binary to /dev/null", "peer, binary", "≥ 8"},
      {"one core, m/n=32", "Algorithm 5 in Java", ""},
      {"one core, m/n=32", "stock Parquet writer", ""}
    };
    for (String[] row : ratios) {
      double ratio = rate(row[0]) / rate(row[1]);
      if (!Double.isNaN(ratio)) {
        out.append(
            String.format(Locale.ROOT, "| %s | %s | %.2f | %s |%n", row[0], row[1], ratio, row[2]));
      }
    }
    return out.toString();
  }

  private String plot() {
    List<LinePlot.Curve> curves =
        List.of(
            curve("wdfagen, Parquet", "one core, m/n="),
            curve("authors' C++ tool, binary", "peer, m/n="));
    return LinePlot.of(
        "One core writing to disk, σ=128, 512 million edges",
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
