package org.wdfagen.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.wdfagen.job.report.LinePlot;
import org.wdfagen.testing.Outcome;

/**
 * Draws the manual's plot of compressed size against the number of runs. The argument is the SVG
 * file.
 */
public final class RunsPlot {
  private static final long EDGES = 2_000_000;

  private RunsPlot() {}

  public static void main(String[] args) throws IOException {
    Path labels = Files.createTempDirectory("runs").resolve("x.L");
    List<LinePlot.Point> zipped = new ArrayList<>();
    for (long length = 2; length <= 1024; length *= 2) {
      Outcome.ok(
          "generate -n 1M -m 2M --labels ACGT -s 1 --overwrite --runs",
          EDGES / length,
          "-o",
          labels);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream gzip = new GZIPOutputStream(bytes)) {
        Files.copy(labels, gzip);
      }
      double bits = 8.0 * bytes.size() / EDGES;
      zipped.add(new LinePlot.Point(length, bits, bits, bits));
    }
    Runs.delete(labels.getParent());
    Files.writeString(
        Path.of(args[0]),
        LinePlot.of(
            "The labels of a DFA with n=1M, m=2M, σ=4, compressed",
            "mean length of a run, m/R",
            "bits an edge",
            List.of(new LinePlot.Curve("gzip of x.L", zipped))));
  }
}
