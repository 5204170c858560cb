package org.wdfagen.job.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.Spool;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSidecars;
import org.wdfagen.storage.table.TableSpec;

/** Checks rules 1-5 on Parquet edges in any order, by having Spark sort them first. */
@Internal
public final class UnorderedCheck {
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  /** A Parquet file starts with PAR1, or with PARE if its footer is encrypted. */
  private static final String MAGIC = "PAR";

  private UnorderedCheck() {}

  /** Checks a table that has no manifest. */
  public static CheckResult of(Cluster cluster, String path, Claim claim) throws IOException {
    CheckResult verdict =
        check(cluster, read(cluster, cluster.storage().resolve(path)), id -> claim);
    if (verdict.edges() == 0) {
      throw new IOException("no edge was found in " + path);
    }
    return verdict;
  }

  /** Checks a table with shuffled states, under the order of its answer key. */
  static CheckResult withKey(Cluster cluster, StoredTable table) throws IOException {
    TableSpec contents = table.contents();
    Path path = new Path(table.path(), TableSidecars.name(Sidecar.ANSWER_KEY));
    if (!cluster.storage().exists(path)) {
      throw new IOException(
          "the answer key " + Storage.show(path) + " is missing: generate the table again");
    }
    Dataset<Row> key =
        cluster
            .read()
            .schema((contents.numbered() ? "owner BIGINT, " : "") + "rank BIGINT, state BIGINT")
            .option("header", true)
            .option("comment", "#")
            .csv(path.toString());
    key = contents.numbered() ? key : key.withColumn("owner", lit(0L));
    long states =
        contents
            .kept()
            .automata(
                recipe ->
                    recipe.transforms().has(Transform.Effect.RENAMES_STATES)
                        && recipe.sizes().m() > 0)
            .map(id -> contents.sizes(id).n())
            .sum();
    // With n rows, a key that lacks or repeats anything leaves a state out, which the rules notice.
    if (key.count() != states) {
      throw new IOException(
          Storage.show(path) + " does not list " + states + " states: generate the table again");
    }
    Dataset<Row> edges =
        read(cluster, table.edgeDirectory())
            .filter(
                (FilterFunction<Row>)
                    row ->
                        row.getLong(0) >= 0
                            && contents.has(row.getLong(0), Transform.Effect.RENAMES_STATES));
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
    return check(cluster, edges.na().fill(-1L), contents::claim);
  }

  /** Streams the edges of a table that has no manifest to the driver, in any order. */
  public static EdgeCursor stream(Cluster cluster, String path) throws IOException {
    Iterator<byte[]> blocks =
        read(cluster, cluster.storage().resolve(path))
            .javaRDD()
            .mapPartitions(
                rows -> {
                  List<byte[]> encoded = new ArrayList<>();
                  forEachBatch(rows, batch -> encoded.add(Spool.encode(batch)));
                  return encoded.iterator();
                })
            .toLocalIterator();
    return Spool.decode(blocks);
  }

  /** The columns automaton, label, src and dst, as longs. */
  private static Dataset<Row> read(Cluster cluster, Path path) throws IOException {
    requireParquet(cluster.storage(), path);
    Dataset<Row> table = cluster.read().parquet(path.toString());
    List<String> columns = new ArrayList<>();
    for (String name : List.of("automaton", "label", "src", "dst")) {
      // The letter case is matched here, whatever spark.sql.caseSensitive says.
      Optional<StructField> field =
          Arrays.stream(table.schema().fields())
              .filter(f -> f.name().toLowerCase(Locale.ROOT).equals(name))
              .max(Comparator.comparing(StructField::name));
      if (field.isEmpty() && name.equals("automaton")) {
        columns.add("0L AS automaton");
      } else if (field.isPresent() && isInteger(field.get().dataType())) {
        columns.add("try_cast(" + field.get().name() + " AS BIGINT) AS " + name);
      } else {
        throw new IOException(
            Storage.show(path)
                + " has no integer column "
                + name
                + ": an edge table needs src, label and dst");
      }
    }
    return table.selectExpr(columns.toArray(String[]::new));
  }

  /** Refuses a directory of other files, such as a suite, before Spark starts. */
  private static void requireParquet(Storage storage, Path path) throws IOException {
    Set<String> names = storage.visibleFiles(path).keySet();
    if (names.isEmpty()) {
      throw new IOException("no edge was found: " + Storage.show(path) + " holds no file");
    } else if (!storage.fs(path).getFileStatus(path).isDirectory()) {
      return;
    }
    for (String name : names) {
      try (InputStream in = storage.fs(path).open(Storage.child(path, name))) {
        if (new String(in.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC)) {
          return;
        }
      }
    }
    throw new UsageException(
        Storage.show(path)
            + " holds no Parquet file, so it is not a table: give a file in it, such as "
            + names.iterator().next());
  }

  /** Spark reads unsigned 64-bit columns as decimals. */
  private static boolean isInteger(DataType type) {
    return INTEGERS.contains(type) || (type instanceof DecimalType decimal && decimal.scale() == 0);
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
                  forEachBatch(rows, part::add);
                  return List.of(JavaSerialization.toBytes(part)).iterator();
                })
            .collect();
    RuleChecker rules = new RuleChecker(claims);
    parts.forEach(part -> rules.add(JavaSerialization.fromBytes(part, RuleChecker.class)));
    return rules.finish();
  }

  private static void forEachBatch(Iterator<Row> rows, Consumer<EdgeBatch> action)
      throws IOException {
    EdgeBatch batch = new EdgeBatch(1 << 12);
    while (rows.hasNext()) {
      Row row = rows.next();
      if (row.anyNull() || (int) row.getLong(1) != row.getLong(1)) {
        throw new IOException(
            "the row (automaton,label,src,dst) = "
                + row
                + " has a null, a state beyond 63 bits or a label beyond 31");
      }
      if (batch.size() == batch.capacity()
          || (batch.size() > 0 && batch.automaton() != row.getLong(0))) {
        action.accept(batch);
        batch.reset(0);
      }
      batch.setAutomaton(row.getLong(0));
      batch.add(row.getLong(2), (int) row.getLong(1), row.getLong(3));
    }
    if (batch.size() > 0) {
      action.accept(batch);
    }
  }
}
