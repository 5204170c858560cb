package org.wdfagen.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.OptionalLong;
import org.wdfagen.analysis.Counts;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.format.FileStyle;
import org.wdfagen.format.Format;
import org.wdfagen.format.OrderedWriter;
import org.wdfagen.spark.Contents;
import org.wdfagen.spark.FilePlan;

/** Prints what generate would do. */
final class DryRun {
  private static final int SHOWN_FILES = 4;
  private static final int SAMPLED_EDGES = 1 << 16;

  private DryRun() {}

  static void print(Console console, Contents contents, OptionalLong partitions, OutputOptions out)
      throws IOException {
    Series series = contents.series();
    EdgeRange rows = contents.rows();
    console.print("family      " + contents.family(0));
    console.print("seed        " + series.seed());
    console.print("sampler     " + series.sampler());
    console.print("automata    " + Units.count(series.size()));
    console.print("edges       " + Units.count(rows.size()) + (out.reachable ? " at most" : ""));
    console.print("format      " + out.format());
    double bytes;
    if (out.format() == Format.PARQUET) {
      int cores = Runtime.getRuntime().availableProcessors();
      long files =
          Math.min(rows.size(), partitions.orElseGet(() -> FilePlan.files(contents, rows, cores)));
      printFiles(console, rows, files, partitions.isPresent() ? "" : " (with " + cores + " cores)");
      bytes = FilePlan.bytes(contents, rows);
    } else {
      bytes =
          sampledBytesPerEdge(contents.family(0), out.style(), contents.numbered())
              * (double) rows.size();
    }
    console.print(
        "size        about "
            + Units.bytes(bytes)
            + " uncompressed, "
            + Units.fixed(8 * bytes / (double) rows.size(), 1)
            + " bits an edge");
  }

  private static void printFiles(Console console, EdgeRange rows, long files, String remark) {
    console.print("partitions  " + Units.count(files) + remark);
    for (long i = 0; i < Math.min(files, SHOWN_FILES); i++) {
      console.print("            edges " + rows.part(i, files));
    }
    if (files > SHOWN_FILES) {
      console.print("            ...");
    }
    if (files > FilePlan.MAX_FILES) {
      console.print(
          "            one run writes at most "
              + Units.count(FilePlan.MAX_FILES)
              + " files: split it with --range");
    }
  }

  /** Writes edges from the middle of an automaton to nowhere, and counts the bytes. */
  private static double sampledBytesPerEdge(Family family, FileStyle style, boolean numbered)
      throws IOException {
    if (style.format() == Format.COMPACT) {
      return 1.03 * Counts.log2(family) / 8 / (double) family.m() + 0.005;
    }
    long from = Math.max(0, family.m() / 2 - SAMPLED_EDGES / 2);
    EdgeRange range = new EdgeRange(from, Math.min(family.m(), from + SAMPLED_EDGES));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    FileStyle noFinals = new FileStyle(style.format(), style.labelOffset(), BigDecimal.ZERO);
    new OrderedWriter(noFinals, family, numbered, 0, bytes, edges -> {})
        .write(SeededAutomaton.of(family, 0, Sampler.TUNED), range);
    double finals =
        style.format() == Format.INTER
            ? style.finalFraction().doubleValue() * (double) family.n()
            : 0;
    return bytes.size() / (double) range.size()
        + finals * (Long.toString(family.n()).length() + 1) / (double) family.m();
  }
}
