package org.wdfagen.job.spark.verify;

import java.util.function.LongConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.graph.EdgeSpool;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.shuffle.EdgeRouter;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.StageProgress;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.storage.table.read.StoredRows;

/**
 * Checks the rules of a large automaton with shuffled states. Its rows get their ranks back from
 * the manifest's permutation, so no key is joined. In Wheeler order the targets never fall, so
 * tasks take ranges of them. If the rules hold there, they hold whatever the permutation is.
 */
final class ShuffledCheck {
  private static final long EDGES_PER_TASK = 1 << 21;
  private static final long MAX_TASKS = 1 << 14;

  private ShuffledCheck() {}

  static CheckResult run(Cluster cluster, StoredRows rows, TableSpec spec, long id) {
    StoredAutomaton automaton = StoredAutomaton.of(rows, spec, id);
    Sizes sizes = automaton.sizes();
    int shift =
        Math.max(
            0,
            BitWidth.of(
                    sizes.n()
                        / Math.min(
                            MAX_TASKS, Math.max(cluster.cores(), sizes.m() / EDGES_PER_TASK)))
                - 1);
    EdgeRouter.Route byTarget =
        (src, label, dst, router) -> router.add((int) (dst >>> shift), src, label, dst);
    JavaRDD<byte[]> received =
        EdgeParts.of(cluster, sizes.m(), range -> EdgeSlice.of(automaton, range))
            .renamed(spec.renaming(id).orElseThrow().inverse())
            .route(
                cluster,
                "shuffling the edges" + (spec.numbered() ? " of automaton " + id : ""),
                sizes.m(),
                (int) ((sizes.n() - 1) >>> shift) + 1,
                cluster.broadcasts().share(byTarget, EdgeRouter.Route.class));
    Claim claim = spec.claim(id);
    RuleChecker rules = new RuleChecker(any -> claim);
    try (StageProgress stage =
        cluster.jobs().stage("checking the edges in Wheeler order", sizes.m())) {
      ProgressCounter progress = stage.counter();
      cluster
          .jobs()
          .runOn(
              "verify: sort the edges and check them",
              received,
              i ->
                  (blocks, edges) -> {
                    LongConsumer done = progress.reporter();
                    RuleChecker part = new RuleChecker(any -> claim);
                    try (SortedEdges sorted =
                        new SortedEdges(
                            EdgeSpool.decode(blocks),
                            SortedEdges.Bounds.of(sizes),
                            (int) (4 * EDGES_PER_TASK))) {
                      Cursors.numbered(sorted.edges(), id)
                          .drain(
                              new EdgeBatch(1 << 12),
                              batch -> {
                                part.add(batch);
                                done.accept(batch.size());
                              });
                    }
                    return part;
                  },
              RuleChecker.class)
          .forEach(rules::add);
    }
    return rules.finish();
  }
}
