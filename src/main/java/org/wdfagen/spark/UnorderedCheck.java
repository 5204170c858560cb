package org.wdfagen.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Claim;
import org.wdfagen.analysis.RuleChecker;
import org.wdfagen.analysis.Verdict;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Family;

/** Checks rules 1-5 on Parquet edges in any order, by having Spark sort them first. */
@Internal
public final class UnorderedCheck {
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private UnorderedCheck() {}

  /** Checks a table that has no manifest. */
  public static Verdict of(Cluster cluster, String path, Claim claim) throws IOException {
    Verdict verdict = check(cluster, read(cluster, cluster.storage().resolve(path)), claim);
    if (verdict.edges() == 0) {
      throw new IOException("no edge was found in " + path);
    }
    return verdict;
  }

  /** Checks a table with shuffled states, under the order of its answer key. */
  static Verdict withKey(Cluster cluster, StoredTable table) throws IOException {
    Family family = table.contents().family(0);
    Path path = new Path(table.path(), GenerateJob.KEY);
    if (!cluster.storage().exists(path)) {
      throw new IOException(
          "the answer key " + Storage.show(path) + " is missing: generate the table again");
    }
    Dataset<Row> key =
        cluster
            .sql()
            .read()
            .schema("rank BIGINT, state BIGINT")
            .option("header", true)
            .option("comment", "#")
            .csv(Storage.literal(path));
    // With n rows, a key that lacks or repeats anything leaves a state out, which the rules notice.
    if (key.count() != family.n()) {
      throw new IOException(
          Storage.show(path)
              + " does not list "
              + family.n()
              + " states: generate the table again");
    }
    Dataset<Row> edges = read(cluster, table.path());
    for (String end : List.of("src", "dst")) {
      edges =
          edges
              .join(key, col(end).equalTo(col("state")), "left")
              .drop(end)
              .drop("state")
              .withColumnRenamed("rank", end);
    }
    return check(cluster, edges.na().fill(-1L), Claim.of(family, family.allEdges()));
  }

  /** The columns automaton, label, src and dst, as longs. */
  private static Dataset<Row> read(Cluster cluster, Path path) throws IOException {
    if (cluster.storage().visibleFiles(path).isEmpty()) {
      throw new IOException("no edge was found: " + Storage.show(path) + " holds no file");
    }
    Dataset<Row> table = cluster.sql().read().parquet(Storage.literal(path));
    Map<String, DataType> types = new HashMap<>();
    for (StructField field : table.schema().fields()) {
      types.put(field.name().toLowerCase(Locale.ROOT), field.dataType());
    }
    if (!types.containsKey("automaton")) {
      table = table.withColumn("automaton", lit(0L));
    }
    for (String name : List.of("src", "label", "dst")) {
      if (!types.containsKey(name) || !INTEGERS.contains(types.get(name))) {
        throw new IOException(
            Storage.show(path)
                + " has no integer column "
                + name
                + ": an edge table needs src, label and dst");
      }
    }
    return table.selectExpr(
        "bigint(automaton) AS automaton",
        "bigint(label) AS label",
        "bigint(src) AS src",
        "bigint(dst) AS dst");
  }

  private static Verdict check(Cluster cluster, Dataset<Row> edges, Claim claim) {
    cluster.describe("verify: sort the edges and check them");
    List<byte[]> parts =
        edges
            .select("automaton", "label", "src", "dst")
            .sort("automaton", "label", "src")
            .javaRDD()
            .mapPartitions(rows -> List.of(Serial.toBytes(check(rows, claim))).iterator())
            .collect();
    RuleChecker rules = new RuleChecker(id -> claim);
    parts.forEach(part -> rules.add(Serial.fromBytes(part, RuleChecker.class)));
    return rules.finish();
  }

  private static RuleChecker check(Iterator<Row> rows, Claim claim) throws IOException {
    RuleChecker rules = new RuleChecker(id -> claim);
    EdgeBatch batch = new EdgeBatch(1 << 12);
    while (rows.hasNext()) {
      Row row = rows.next();
      if (row.anyNull() || (int) row.getLong(1) != row.getLong(1)) {
        throw new IOException(
            "the row (automaton,label,src,dst) = "
                + row
                + " has a null, or a label beyond 32 bits");
      }
      if (batch.size() == batch.capacity()
          || (batch.size() > 0 && batch.automaton() != row.getLong(0))) {
        rules.add(batch);
        batch.reset(0);
      }
      batch.setAutomaton(row.getLong(0));
      batch.add(row.getLong(2), (int) row.getLong(1), row.getLong(3));
    }
    if (batch.size() > 0) {
      rules.add(batch);
    }
    return rules;
  }
}
