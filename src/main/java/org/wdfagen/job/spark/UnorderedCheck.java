package org.wdfagen.job.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSidecars;
import org.wdfagen.storage.table.TableSpec;

/** Checks rules 1-5 on Parquet edges in any order, by having Spark sort them if need be. */
@Internal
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

  /** Checks a table with shuffled states, under the order of its answer key. */
  static CheckResult withKey(Cluster cluster, StoredTable table) throws IOException {
    TableSpec spec = table.spec();
    Path path = new Path(table.path(), TableSidecars.name(Sidecar.ANSWER_KEY));
    if (!cluster.storage().exists(path)) {
      throw new IOException(
          "the answer key " + Storage.show(path) + " is missing: generate the table again");
    }
    Dataset<Row> key =
        cluster
            .read()
            .schema((spec.numbered() ? "owner BIGINT, " : "") + "rank BIGINT, state BIGINT")
            .option("header", true)
            .option("comment", "#")
            .csv(path.toString());
    key = spec.numbered() ? key : key.withColumn("owner", lit(0L));
    long states =
        spec.kept()
            .automata(
                recipe ->
                    recipe.transforms().has(Transform.Effect.RENAMES_STATES)
                        && recipe.sizes().m() > 0)
            .map(id -> spec.sizes(id).n())
            .sum();
    // With n rows, a key that lacks or repeats anything leaves a state out, which the rules notice.
    if (key.count() != states) {
      throw new IOException(
          Storage.show(path) + " does not list " + states + " states: generate the table again");
    }
    Dataset<Row> edges =
        new PlainParquet(cluster, table.edgeDirectory())
            .edges()
            .filter(
                (FilterFunction<Row>)
                    row ->
                        row.getLong(0) >= 0
                            && spec.has(row.getLong(0), Transform.Effect.RENAMES_STATES));
    for (String end : List.of("src", "dst")) {
      edges =
          edges
              .join(
                  key,
                  col(end).equalTo(col("state")).and(col("automaton").equalTo(col("owner"))),
                  "left")
              .drop("owner")
              .drop(end)
              .drop("state")
              .withColumnRenamed("rank", end);
    }
    return check(cluster, edges.na().fill(-1L), spec::claim);
  }

  private static CheckResult check(Cluster cluster, Dataset<Row> edges, RuleChecker.Claims claims) {
    cluster.describe("verify: sort the edges and check them");
    List<byte[]> parts =
        edges
            .select("automaton", "label", "src", "dst")
            .sort("automaton", "label", "src", "dst")
            .javaRDD()
            .mapPartitions(
                rows -> {
                  RuleChecker part = new RuleChecker(claims);
                  PlainParquet.cursor(rows).drain(new EdgeBatch(1 << 12), part::add);
                  return List.of(JavaSerialization.toBytes(part)).iterator();
                })
            .collect();
    RuleChecker rules = new RuleChecker(claims);
    parts.forEach(part -> rules.add(JavaSerialization.fromBytes(part, RuleChecker.class)));
    return rules.finish();
  }
}
