package org.wdfagen.bench;

import static org.wdfagen.testing.Outcome.ok;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wdfagen.job.LikeResolver;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.SequenceInput;
import org.wdfagen.job.report.LinePlot;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.pangenome.KmerSpectrum;
import org.wdfagen.sequence.pangenome.RealGenomes;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.util.text.Json;
import org.wdfagen.util.text.Monitor;

/**
 * Prints the manual's table of real genomes beside the medians of five fitted draws, and plots how
 * the k-mers of the first input grow with the number of genomes. The arguments are the SVG file,
 * and the inputs.
 */
public final class PangenomePlot {
  private static final int SEEDS = 5;

  private PangenomePlot() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("fit");
    Path drawn = folder.resolve("x.fa");
    for (int input = 1; input < args.length; input++) {
      String options =
          ok("generate --model pangenome --dry-run --like", args[input])
              .err()
              .replaceFirst("(?s).*stands for ([^\n]*).*", "$1")
              .replace("'", "");
      double[] real = figures(args[input]);
      List<double[]> draws = new ArrayList<>();
      List<LinePlot.Curve> curves = new ArrayList<>(List.of(growth("real", args[input])));
      for (int seed = 1; seed <= SEEDS; seed++) {
        ok("generate --overwrite " + options + " -s", seed, "-o", drawn);
        draws.add(figures(drawn.toString()));
        if (input == 1 && seed <= 2) {
          curves.add(growth("fitted, seed " + seed, drawn.toString()));
        }
      }
      System.out.println(row(args[input] + " " + options, real, draws));
      if (input == 1) {
        Files.writeString(
            Path.of(args[0]),
            LinePlot.of(
                "Real and fitted genomes", "genomes", "thousands of distinct 31-mers", curves));
      }
    }
    Runs.delete(folder);
  }

  /**
   * The k-mers at k = 21, 31 and 63, the three shares of the 31-mers, and the runs of the BWT of
   * both strands.
   */
  private static double[] figures(String path) throws IOException {
    List<KmerSpectrum> spectra =
        read(
            path,
            genomes ->
                IntStream.of(21, 31, 63)
                    .parallel()
                    .mapToObj(k -> KmerSpectrum.of(genomes, k))
                    .toList());
    double runs =
        Json.read(new ByteArrayInputStream(ok("stats --json --trie --both-strands", path).bytes()))
            .get("letterRuns")
            .asDouble();
    return Stream.of(
            spectra.stream().mapToDouble(each -> each.distinct(each.genomes())),
            Arrays.stream(spectra.get(1).shares()),
            DoubleStream.of(runs))
        .flatMapToDouble(each -> each)
        .toArray();
  }

  private static String row(String name, double[] real, List<double[]> draws) {
    StringJoiner row = new StringJoiner(" | ", "| " + name + " | ", " |");
    for (int i = 0; i < real.length; i++) {
      int column = i;
      double median =
          draws.stream().mapToDouble(draw -> draw[column]).sorted().toArray()[SEEDS / 2];
      row.add(
          i >= 3 && i < 6
              ? String.format(Locale.ROOT, "%.0f / %.0f", 100 * real[i], 100 * median)
              : String.format(Locale.ROOT, "%+.0f%%", 100 * (median / real[i] - 1)));
    }
    return row.toString();
  }

  private static LinePlot.Curve growth(String name, String path) throws IOException {
    KmerSpectrum spectrum = read(path, genomes -> KmerSpectrum.of(genomes, 31));
    return new LinePlot.Curve(
        name,
        IntStream.rangeClosed(1, spectrum.genomes())
            .mapToObj(
                some -> {
                  double thousands = spectrum.distinct(some) / 1000;
                  return new LinePlot.Point(some, thousands, thousands, thousands);
                })
            .toList());
  }

  private static <T> T read(String path, Function<RealGenomes, T> work) throws IOException {
    InputPath genomes =
        LikeResolver.input(
            new InputPath(path, null, ReadOptions.DEFAULT),
            Settings.NONE.with(RecipeSettings.MODEL, "pangenome"));
    return ((SequenceInput) genomes.open()).withGenomes(work, Monitor.SILENT);
  }
}
