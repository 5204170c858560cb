package org.wdfagen.job.spark.verify;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.job.spark.PlainParquet;
import org.wdfagen.job.spark.shuffle.BlockShuffle;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.JavaSerialization;

/** Checks rules 1-5 on Parquet edges in any order, by having Spark sort them if need be. */
public final class UnorderedCheck {

  private UnorderedCheck() {}

  /** Checks a table that has no manifest. */
  public static CheckResult of(Cluster cluster, String path, Claim claim) throws IOException {
    PlainParquet table = PlainParquet.open(cluster, path);
    CheckResult verdict =
        SortedStretches.check(cluster, table.streams(), id -> claim)
            .orElseGet(() -> check(cluster, table.edges(), id -> claim));
    if (verdict.edges() == 0) {
      throw new IOException("no edge was found in " + path);
    }
    return verdict;
  }

  private static CheckResult check(Cluster cluster, Dataset<Row> edges, RuleChecker.Claims claims) {
    cluster.jobs().describe("verify: sort the edges and check them");
    LongAccumulator received = cluster.context().sc().longAccumulator();
    List<byte[]> parts =
        edges
            .select("automaton", "label", "src", "dst")
            .sort("automaton", "label", "src", "dst")
            .javaRDD()
            .mapPartitions(
                rows -> {
                  RuleChecker part = new RuleChecker(claims);
                  PlainParquet.cursor(rows)
                      .drain(
                          new EdgeBatch(1 << 12),
                          batch -> {
                            received.add(batch.size());
                            part.add(batch);
                          });
                  return List.of(JavaSerialization.toBytes(part)).iterator();
                })
            .collect();
    BlockShuffle.checkRows(received.sum(), edges.javaRDD().count());
    RuleChecker rules = new RuleChecker(claims);
    parts.forEach(part -> rules.add(JavaSerialization.fromBytes(part, RuleChecker.class)));
    return rules.finish();
  }
}
