package org.wdfagen.job.spark.verify;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.JavaSerialization;

/**
 * Checks edges with no shuffle if they lie in a few sorted stretches, as those of most tables do.
 * Spark reads a table's files in any order, so each stretch is checked alone, and the checks are
 * joined in the order of their first edges. The checker rejects rows that are out of order, so an
 * automaton that passes is valid.
 */
final class SortedStretches {
  /** Spark gives a task up to 32 files by default. A task that finds more stretches stops. */
  private static final int MAX_PER_TASK = 64;

  private record Stretch(long automaton, Edge first, RuleChecker rules) implements Serializable {}

  private SortedStretches() {}

  /** The verdict on valid edges, or nothing if they must be sorted to be judged. */
  static Optional<CheckResult> check(
      Cluster cluster, JavaRDD<EdgeCursor> streams, RuleChecker.Claims claims) {
    List<Stretch[]> found =
        cluster
            .jobs()
            .collect(
                "verify: check the edges in their stored order",
                streams.map(edges -> JavaSerialization.toBytes(split(edges, claims))),
                Stretch[].class);
    if (found.stream().anyMatch(own -> own.length > MAX_PER_TASK)) {
      return Optional.empty();
    }
    RuleChecker all = new RuleChecker(claims);
    found.stream()
        .flatMap(Arrays::stream)
        .sorted(
            Comparator.comparingLong(Stretch::automaton)
                .thenComparingLong(stretch -> stretch.first.dst())
                .thenComparingLong(stretch -> stretch.first.src()))
        .forEach(stretch -> all.add(stretch.rules));
    return Optional.of(all.finish()).filter(verdict -> verdict.findings().isEmpty());
  }

  /** In a sorted Wheeler automaton the target steps by 0 or 1, so any other step ends a stretch. */
  private static Stretch[] split(EdgeCursor edges, RuleChecker.Claims claims) {
    List<Stretch> stretches = new ArrayList<>();
    EdgeBatch batch = new EdgeBatch(1 << 12);
    EdgeBatch piece = new EdgeBatch(batch.capacity());
    Stretch open = null;
    long lastDst = 0;
    while (stretches.size() <= MAX_PER_TASK && edges.next(batch)) {
      long[] dst = batch.dsts();
      for (int i = 0; i < batch.size(); ) {
        if (open == null || open.automaton != batch.automaton() || !follows(lastDst, dst[i])) {
          open = new Stretch(batch.automaton(), batch.edge(i), new RuleChecker(claims));
          stretches.add(open);
        }
        piece.reset(0);
        piece.setAutomaton(batch.automaton());
        do {
          lastDst = dst[i];
          piece.add(batch.srcs()[i], batch.labels()[i], lastDst);
        } while (++i < batch.size() && follows(lastDst, dst[i]));
        open.rules.add(piece);
      }
    }
    return stretches.stream().limit(MAX_PER_TASK + 1L).toArray(Stretch[]::new);
  }

  private static boolean follows(long dst, long next) {
    return next == dst || next == dst + 1;
  }
}
