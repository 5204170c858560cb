package org.wdfagen.job.spark.sql;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.wdfagen.job.spark.PlainParquet;
import org.wdfagen.job.spark.source.ScanListener;
import org.wdfagen.job.spark.source.WdfaSource;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.parquet.EdgeTableWriter;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.storage.table.AutomataTable;
import org.wdfagen.storage.table.PatternRows;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredTable;

/**
 * Registers the views {@code edges} and {@code automata}, those of {@link SideViews}, and that of
 * any {@link PatternTable}.
 */
public final class SqlViews {
  /** The manifest does not count the maximal matches, so their number is estimated from this. */
  private static final int PACKED_BYTES_OF_A_MATCH = 4;

  private SqlViews() {}

  /** For a pattern table on its own. */
  public static void ofPatterns(Cluster cluster, String path) throws IOException {
    Path directory = cluster.storage().resolve(path);
    SizedViews.ofFiles(
            cluster,
            cluster.read().parquet(directory.toString()),
            Manifest.tree(cluster.storage(), directory).orElseThrow().path("number").asLong())
        .createOrReplaceTempView(PatternTable.NAME);
  }

  /**
   * For a table, a corpus or a job array. Spark's reader takes those that are not in Wheeler order,
   * as it can skip pages in any order.
   */
  public static void of(Cluster cluster, StoredTable table, ScanListener listener, String query) {
    TableSpec spec = table.spec();
    if (table.patternDirectory().isPresent()) {
      withTrueAnswers(
              table,
              listed(
                  table,
                  SizedViews.ofFiles(
                      cluster,
                      cluster
                          .read()
                          .option("mergeSchema", true)
                          .parquet(table.patternDirectory().get().toString()),
                      PatternRows.COMPANION.numbers(spec).all().size())))
          .createOrReplaceTempView(PatternTable.NAME);
    }
    if (!table.manifest().maximalFiles().isEmpty()) {

      SizedViews.ofFiles(
              cluster,
              cluster.read().parquet(new Path(table.path(), PatternTable.MAXIMAL).toString()),
              table.manifest().maximalFiles().stream().mapToLong(StoredFile::bytes).sum()
                  / PACKED_BYTES_OF_A_MATCH)
          .createOrReplaceTempView(PatternTable.MAXIMAL);
    }
    boolean ordered =
        spec.stored().entries().stream()
            .allMatch(entry -> entry.recipe().transforms().keepsOrder());
    register(
        cluster,
        spec,
        ordered
            ? WdfaSource.load(cluster.sql(), table, cluster.storage(), listener)
            : listed(
                table,
                SizedViews.ofFiles(
                        cluster,
                        cluster
                            .read()
                            .schema(
                                (spec.numbered() ? "automaton BIGINT, " : "")
                                    + "src BIGINT, label INT, dst BIGINT")
                            .parquet(table.edgeDirectory().toString()),
                        spec.rows().size())
                    // A partition column would otherwise come last.
                    .selectExpr(
                        EdgeTableWriter.columns(spec.numbered(), false).toArray(String[]::new))));
    SideViews.register(cluster, spec, table.sideTables(), query);
  }

  /** Earlier versions have a value of {@code accepted} also where patterns start at every state. */
  private static Dataset<Row> withTrueAnswers(StoredTable table, Dataset<Row> patterns) {
    if (table.manifest().hasNullAnswers() || !List.of(patterns.columns()).contains("accepted")) {
      return patterns;
    }
    String fromSource =
        table
            .spec()
            .series()
            .catalog()
            .automata(recipe -> recipe.output().has(PatternSettings.FROM_SOURCE))
            .mapToObj(Long::toString)
            .collect(Collectors.joining(","));
    return patterns.withColumn(
        "accepted",
        functions.expr("CASE WHEN automaton IN (" + fromSource + ") THEN accepted END"));
  }

  /** Leaves out the rows that release 1.4 had added to a corpus when it was killed. */
  private static Dataset<Row> listed(StoredTable table, Dataset<Row> rows) {
    return table.isGrowing() ? rows.where("automaton < " + table.spec().stored().size()) : rows;
  }

  /** For the one automaton of a series, with nothing stored. */
  public static void of(Cluster cluster, Series series, ScanListener listener, String query) {
    TableSpec spec = TableSpec.of(series, TableSpec.Kind.SINGLE, false, PageFormat.DEFAULT);
    register(cluster, spec, WdfaSource.load(cluster.sql(), series, listener));
    SideViews.register(cluster, spec, null, query);
  }

  /** For edges with no manifest, of which only the view {@code edges} is known. */
  public static void ofPlainParquet(Cluster cluster, String path) throws IOException {
    PlainParquet.open(cluster, path).table().createOrReplaceTempView("edges");
  }

  /** The rows of the automata are computed when they are queried. */
  private static void register(Cluster cluster, TableSpec spec, Dataset<Row> edges) {
    edges.createOrReplaceTempView("edges");
    StructField[] columns =
        AutomataTable.schema().getFields().stream()
            .map(SqlViews::field)
            .toArray(StructField[]::new);

    JavaRDD<Row> rows =
        cluster
            .context()
            .parallelize(List.of(spec.stored().size()), 1)
            .flatMap(
                size ->
                    LongStream.range(0, size)
                        .mapToObj(id -> RowFactory.create(AutomataTable.row(spec, id).toArray()))
                        .iterator());
    SizedViews.ofRows(cluster, rows, new StructType(columns), spec.stored().size())
        .createOrReplaceTempView(AutomataTable.NAME);
  }

  /** Built by hand, since the first use of each rule of Spark's SQL parser is slow. */
  private static StructField field(Type column) {
    DataType type =
        !column.isPrimitive()
            ? DataTypes.createArrayType(DataTypes.StringType)
            : switch (column.asPrimitiveType().getPrimitiveTypeName()) {
              case INT64 -> DataTypes.LongType;
              case INT32 -> DataTypes.IntegerType;
              case BOOLEAN -> DataTypes.BooleanType;
              default -> DataTypes.StringType;
            };
    return DataTypes.createStructField(column.getName(), type, true);
  }
}
