package org.wdfagen.job.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.util.text.Json;
import org.wdfagen.util.text.Units;

/**
 * What stats prints, as text histograms or as JSON. A graph that is in no family has no information
 * bound, and {@code noBound} says why.
 */
public record StatsReport(
    List<Catalog.Entry> entries,
    String noBound,
    EdgeStatistics tally,
    double bytes,
    Labels names,
    @Nullable Connectivity connectivity) {
  private static final int MAX_BARS = 32;
  private static final int BAR_WIDTH = 40;

  public ObjectNode json() {
    ObjectNode root = Json.object().put("automata", total(family -> 1));
    root.put("states", total(Sizes::n))
        .put("edges", edges())
        .put("selfLoops", tally.selfLoops())
        .put("repeats", tally.repeats())
        .put("mostEdgesOfASourceAndLabel", tally.mostSharing())
        .put("runs", tally.runs())
        .put("labelEntropy", tally.labelEntropy())
        .put("whole", isWhole());
    root.put("deadEnds", isWhole() ? (Long) deadEnds() : null)
        .put("letterRuns", isWhole() ? (Long) tally.letterRuns() : null);
    root.put("bitsPerEdgeOnDisk", bytes == 0 ? null : (Double) bitsOnDisk())
        .put("bitsPerEdgeBound", noBound.isEmpty() ? (Double) bound() : null);
    if (connectivity != null) {
      root.putObject("connectivity")
          .put("reachableStates", connectivity.reachable())
          .put("weakComponents", connectivity.components())
          .put("largestWeakComponent", connectivity.largestComponent());
    }
    ObjectNode labels = root.putObject("edgesPerLabel");
    perLabel().forEach((label, count) -> labels.put(names.name(label.intValue()), count));
    ObjectNode in = root.putObject("inDegrees");
    tally.inDegrees().forEach((degree, states) -> in.put(degree.toString(), states));
    ObjectNode out = isWhole() ? root.putObject("outDegrees") : root.putNull("outDegrees");
    tally.outDegrees().forEach((degree, states) -> out.put(degree.toString(), states));
    return root;
  }

  public List<String> text() {
    List<String> lines = new ArrayList<>();
    lines.add("automata           " + Units.count(total(family -> 1)));
    lines.add("states             " + Units.count(total(Sizes::n)));
    lines.add(
        "edges              "
            + Units.count(edges())
            + (isWhole() ? "" : " of " + Units.count(total(Sizes::m))));
    lines.add("self-loops         " + Units.count(tally.selfLoops()));
    lines.add(
        "repeats            "
            + Units.count(tally.repeats())
            + " (a source and label share at most "
            + Units.count(tally.mostSharing(), "edge", "edges")
            + ")");
    lines.add(
        "runs               "
            + Units.count(tally.runs())
            + " ("
            + Units.fixed((double) (edges() - tally.repeats()) / (double) tally.runs(), 2)
            + " states long on average)");
    if (isWhole()) {
      lines.add(
          "equal-letter runs  "
              + Units.count(tally.letterRuns())
              + " in the label string ("
              + Units.fixed((double) edges() / (double) tally.letterRuns(), 2)
              + " letters long on average)");
      lines.add("dead ends          " + Units.count(deadEnds()));
    }
    lines.add("label entropy      " + Units.fixed(tally.labelEntropy(), 3) + " bits");
    lines.add(
        "bits an edge       "
            + (bytes == 0 ? "" : Units.fixed(bitsOnDisk(), 3) + " on disk, ")
            + (noBound.isEmpty()
                ? Units.fixed(bound(), 3) + " at the information bound"
                : "with no bound, as " + noBound));
    if (connectivity != null) {
      lines.add("reachable states   " + Units.count(connectivity.reachable()));
      lines.add("weak components    " + Units.count(connectivity.components()));
      lines.add("largest component  " + Units.count(connectivity.largestComponent()));
    }
    histogram("edges by label", perLabel(), label -> names.name((int) label), lines);
    histogram("states by in-degree", tally.inDegrees(), Long::toString, lines);
    histogram("states by out-degree", tally.outDegrees(), Long::toString, lines);
    if (!isWhole()) {
      lines.addAll(
          List.of(
              "",
              "Only a range of the edges is stored. It shows no out-degrees, and in-degrees only"
                  + " between its ends."));
    }
    return lines;
  }

  /** The number of edges that were counted. */
  private long edges() {
    return entries.stream().mapToLong(entry -> entry.count() * entry.recipe().range().size()).sum();
  }

  private long deadEnds() {
    return tally.outDegrees().getOrDefault(0L, 0L);
  }

  private boolean isWhole() {
    return edges() == total(Sizes::m);
  }

  private long total(ToLongFunction<Sizes> size) {
    return entries.stream()
        .mapToLong(entry -> entry.count() * size.applyAsLong(entry.sizes()))
        .sum();
  }

  private double bitsOnDisk() {
    return 8 * bytes / (double) edges();
  }

  private double bound() {
    double bits =
        entries.stream()
            .mapToDouble(entry -> (double) entry.count() * log2(entry.recipe().parameters()))
            .sum();
    return bits / (double) total(Sizes::m);
  }

  /**
   * An exported graph may skip labels although its model's families do not. It is counted without
   * them.
   */
  private double log2(Parameters family) {
    Sizes sizes = family.sizes();
    return family
        .model()
        .log2(
            !sizes.allowUnusedLabels() || family.model().allowsUnusedLabels()
                ? family
                : new Parameters(
                    family.model(), new Sizes(sizes.n(), sizes.m(), perLabel().size(), false)));
  }

  private NavigableMap<Long, Long> perLabel() {
    NavigableMap<Long, Long> counts = new TreeMap<>();
    for (int label = 0; label < tally.perLabel().length; label++) {
      if (tally.perLabel()[label] > 0) {
        counts.put((long) label, tally.perLabel()[label]);
      }
    }
    return counts;
  }

  /** Neighbouring values share a bar when there are too many for one each. */
  private static void histogram(
      String title,
      NavigableMap<Long, Long> counts,
      LongFunction<String> name,
      List<String> lines) {
    if (counts.isEmpty()) {
      return;
    }
    long first = counts.firstKey();
    long width = counts.size() <= MAX_BARS ? 1 : (counts.lastKey() - first) / MAX_BARS + 1;
    NavigableMap<Long, Long> bars = new TreeMap<>();
    counts.forEach((value, count) -> bars.merge(value - (value - first) % width, count, Long::sum));
    double tallest = Collections.max(bars.values()).doubleValue();
    lines.add("");
    lines.add(title);
    bars.forEach(
        (from, count) -> {
          long to = Math.min(counts.lastKey(), from + width - 1);
          String values = name.apply(from) + (to == from ? "" : "-" + name.apply(to));
          String bar = "#".repeat((int) Math.round(BAR_WIDTH * count.doubleValue() / tallest));
          lines.add(
              String.format(Locale.ROOT, "%17s %,15d  %s", values, count, bar).stripTrailing());
        });
  }
}
