package org.wdfagen.job.spark.sql;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Span;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.RowNumbers;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredSideTables;

/**
 * Registers a view for each {@link SideTable}. That of the states also has the automata that need
 * no stored rows.
 */
final class SideViews {
  private static final long ROWS_PER_TASK = 1 << 24;

  private SideViews() {}

  /** A view takes a tenth of a second to make, so only those are made that a query may use. */
  static void register(
      Cluster cluster, TableSpec spec, @Nullable StoredSideTables stored, String query) {
    for (SideTable table : SideTable.all()) {
      if (Pattern.compile("(?i)\\b(show|identifier|" + table.view() + ")\\b")
          .matcher(query)
          .find()) {
        Dataset<Row> rows = stored(cluster, spec, table, stored);
        (table.equals(SideTable.STATES) ? rows.union(otherStates(cluster, spec)) : rows)
            .createOrReplaceTempView(table.view());
      }
    }
  }

  private static Dataset<Row> stored(
      Cluster cluster, TableSpec spec, SideTable table, @Nullable StoredSideTables stored) {
    StructType schema = schema(table, spec.numbered());
    Optional<Path> csv = stored == null ? Optional.empty() : stored.csv(table);
    if (csv.isPresent()) {
      // The CSV has no column of final states, and the reader fills that with null.
      return cluster
          .read()
          .schema(schema)
          .option("header", true)
          .option("comment", "#")
          .option("enforceSchema", true)
          .csv(csv.get().toString())
          .na()
          .fill(true);
    }
    String[] files =
        stored == null
            ? new String[0]
            : stored.files(table).stream()
                .map(file -> Storage.child(stored.path(), file.name()).toString())
                .toArray(String[]::new);
    return files.length == 0
        ? cluster.sql().createDataFrame(List.<Row>of(), schema)
        : SizedViews.ofFiles(
            cluster, cluster.read().schema(schema).parquet(files), rows(spec, table));
  }

  /** Each of these states is final, and is named by its rank. */
  private static Dataset<Row> otherStates(Cluster cluster, TableSpec spec) {
    RowNumbers numbers =
        new RowNumbers(
            spec.stored(),
            recipe -> SideTable.STATES.covers(spec, recipe) ? 0 : recipe.sizes().n());
    Span all = numbers.all();
    if (!spec.numbered()) {
      return cluster
          .sql()
          .range(0, all.size(), 1, tasks(cluster, all))
          .selectExpr("id AS rank", "id AS state", "true AS final");
    }
    int tasks = tasks(cluster, all);
    JavaRDD<Row> rows =
        cluster
            .context()
            .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
            .flatMap(
                task ->
                    LongStream.range(all.part(task, tasks).from(), all.part(task, tasks).to())
                        .mapToObj(
                            row -> {
                              long id = numbers.automatonAt(row);
                              long rank = row - numbers.of(id).from();
                              return RowFactory.create(id, rank, rank, true);
                            })
                        .iterator());
    return SizedViews.ofRows(cluster, rows, schema(SideTable.STATES, true), all.size());
  }

  private static int tasks(Cluster cluster, Span rows) {
    return rows.isEmpty()
        ? 1
        : (int)
            Math.min(FilePlan.MAX_FILES, Math.max(cluster.cores(), rows.size() / ROWS_PER_TASK));
  }

  private static StructType schema(SideTable table, boolean numbered) {
    StructType schema = new StructType();
    for (String column : table.columns(numbered)) {
      schema =
          schema.add(
              column,
              column.equals("final")
                  ? DataTypes.BooleanType
                  : column.equals("label") ? DataTypes.IntegerType : DataTypes.LongType);
    }
    return schema;
  }

  /** A certificate has two rows for each crossing. */
  private static long rows(TableSpec spec, SideTable table) {
    return table.equals(SideTable.CROSSINGS)
        ? new RowNumbers(
                spec.stored(),
                recipe -> table.covers(spec, recipe) ? 2 * recipe.transforms().crossings() : 0)
            .all()
            .size()
        : table.numbers(spec).all().size();
  }
}
