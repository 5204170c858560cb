package org.wdfagen.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Series;
import org.wdfagen.analysis.SweepPoint;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.UsageException;

/** Measures the connectivity of every automaton of a series, pooled by family. */
@Internal
public final class SweepJob {
  private static final int TASKS_PER_CORE = 2;

  private SweepJob() {}

  /** One point for each entry. Progress is counted in edges. */
  public static List<SweepPoint> run(Cluster cluster, Series series) {
    List<EdgeRange> tasks = new ArrayList<>();
    long first = 0;
    for (Series.Entry entry : series.entries()) {
      long parts = Math.min(entry.count(), (long) TASKS_PER_CORE * cluster.cores());
      for (long i = 0; i < parts; i++) {
        tasks.add(new EdgeRange(first, first + entry.count()).part(i, parts));
      }
      first += entry.count();
    }
    List<SweepPoint> measured =
        cluster.run(
            "sweep " + series.entries().size() + " densities",
            tasks.size(),
            i -> {
              EdgeRange automata = tasks.get(i);
              return progress -> measure(series, automata, progress);
            },
            SweepPoint.class);
    Map<Family, SweepPoint> pooled = new LinkedHashMap<>();
    measured.forEach(point -> pooled.merge(point.family(), point, SweepPoint::plus));
    return List.copyOf(pooled.values());
  }

  /** Writes a result where the user can get it, even if the driver runs on the cluster. */
  public static void write(Storage storage, String path, String text) throws IOException {
    storage.write(storage.resolve(path), out -> out.write(text.getBytes(UTF_8)));
  }

  /** Refuses a result's path if it is taken. */
  public static void checkFree(Storage storage, String text, boolean overwrite) throws IOException {
    Path path = storage.resolve(text);
    if (storage.exists(path)
        && (!overwrite || storage.fs(path).getFileStatus(path).isDirectory())) {
      throw new UsageException(
          text + " exists: choose another name, or add --overwrite to replace a file");
    }
    storage.fs(path).mkdirs(path.getParent());
  }

  private static SweepPoint measure(Series series, EdgeRange automata, LongConsumer progress) {
    Family family = series.entry(automata.from()).family();
    SweepPoint total = new SweepPoint(family, 0, 0, 0, 0);
    for (long id = automata.from(); id < automata.to(); id++) {
      total = total.plus(SweepPoint.of(series.draw(id)));
      progress.accept(family.m());
    }
    return total;
  }
}
