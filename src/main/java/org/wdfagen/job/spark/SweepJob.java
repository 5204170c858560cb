package org.wdfagen.job.spark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.job.report.SweepPoint;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Series;
import org.wdfagen.util.io.Heap;

/** Measures the connectivity of every automaton of a series, pooled by family. */
public final class SweepJob {
  private static final int TASKS_PER_CORE = 2;

  private SweepJob() {}

  /** One point for each entry. Progress is counted in edges. */
  public static List<SweepPoint> run(Cluster cluster, Series series) {
    List<Span> tasks = new ArrayList<>();
    long first = 0;
    for (Catalog.Entry entry : series.catalog().entries()) {
      long parts = Math.min(entry.count(), (long) TASKS_PER_CORE * cluster.cores());
      for (long i = 0; i < parts; i++) {
        tasks.add(new Span(first, first + entry.count()).part(i, parts));
      }
      first += entry.count();
    }
    List<SweepPoint> measured =
        cluster
            .jobs()
            .run(
                "sweep " + series.catalog().entries().size() + " densities",
                tasks.size(),
                i -> {
                  Span automata = tasks.get(i);
                  long bytes = series.catalog().recipe(automata.from()).connected(1).bytes();
                  return progress ->
                      Heap.reserving(bytes, () -> measure(series, automata, progress));
                },
                SweepPoint.class);
    Map<Sizes, SweepPoint> pooled = new LinkedHashMap<>();
    measured.forEach(point -> pooled.merge(point.family(), point, SweepPoint::plus));
    return List.copyOf(pooled.values());
  }

  private static SweepPoint measure(Series series, Span automata, LongConsumer progress) {
    Sizes family = series.catalog().recipe(automata.from()).sizes();
    SweepPoint total = new SweepPoint(family, 0, 0, 0, 0);
    for (long id = automata.from(); id < automata.to(); id++) {
      total = total.plus(SweepPoint.of(series.draw(id)));
      progress.accept(family.m());
    }
    return total;
  }
}
