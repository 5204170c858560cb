package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.wdfagen.Internal;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.spark.source.WdfaSource;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.parquet.EdgeTableWriter;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.storage.table.AutomataTable;
import org.wdfagen.storage.table.Manifest;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSpec;

/** The result of a Spark SQL query over the views {@code edges} and {@code automata}. */
@Internal
public final class SqlQuery {
  private final Dataset<Row> result;

  private static SqlQuery over(
      Cluster cluster, Dataset<Row> edges, TableSpec contents, String query) {
    edges.createOrReplaceTempView("edges");
    automata(cluster, contents).createOrReplaceTempView(AutomataTable.NAME);
    return new SqlQuery(cluster, query);
  }

  private SqlQuery(Cluster cluster, String query) {
    cluster.describe("sql: " + query);
    try {
      result = cluster.sql().sql(query);
    } catch (Exception e) {
      if (e instanceof AnalysisException invalid) {
        String cause = String.valueOf(invalid.getMessage()).strip().lines().findFirst().orElse("");
        throw new UsageException("the query is invalid: " + cause.replaceFirst(";$", ""));
      }
      throw e;
    }
  }

  /** Queries a table of patterns. */
  public static SqlQuery onPatterns(Cluster cluster, String path, String query) throws IOException {
    viewPatterns(cluster, cluster.storage().resolve(path));
    return new SqlQuery(cluster, query);
  }

  private static void viewPatterns(Cluster cluster, Path directory) {
    cluster
        .sql()
        .read()
        .parquet(Storage.literal(directory))
        .createOrReplaceTempView(Manifest.PATTERNS);
  }

  /** Queries a stored table or corpus. */
  public static SqlQuery on(Cluster cluster, StoredTable table, String query) {
    table.patternDirectory().ifPresent(directory -> viewPatterns(cluster, directory));
    String[] columns =
        EdgeTableWriter.columns(table.contents().numbered(), false).toArray(String[]::new);
    String schema =
        (table.contents().numbered() ? "automaton BIGINT, " : "")
            + "src BIGINT, label INT, dst BIGINT";
    List<Dataset<Row>> parts = new ArrayList<>();
    if (!table.jobDirectories(true).isEmpty()) {
      // Spark finds label directories under one root only, so here they are read from the paths.
      parts.add(
          cluster
              .sql()
              .read()
              .schema(schema)
              .option("recursiveFileLookup", true)
              .parquet(literals(table.jobDirectories(true)))
              .withColumn(
                  "label",
                  functions.expr(
                      "int(regexp_extract(_metadata.file_path, 'label=([0-9]+)/[^/]*$', 1))")));
    }
    List<Path> others =
        table.jobDirectories(false).isEmpty() && parts.isEmpty()
            ? List.of(table.edgeDirectory())
            : table.jobDirectories(false);
    if (!others.isEmpty()) {
      parts.add(cluster.sql().read().schema(schema).parquet(literals(others)));
    }
    // A partition column would otherwise come last.
    return over(
        cluster,
        parts.stream().map(part -> part.selectExpr(columns)).reduce(Dataset::union).orElseThrow(),
        table.contents(),
        query);
  }

  private static String[] literals(List<Path> paths) {
    return paths.stream().map(Storage::literal).toArray(String[]::new);
  }

  /** Queries the one automaton of a series, with nothing stored. */
  public static SqlQuery on(Cluster cluster, Series series, String query) {
    Map<String, String> options =
        WdfaSource.options(series.catalog().recipe(0), series.seed(), series.sampler());
    Dataset<Row> edges =
        cluster.sql().read().format(WdfaSource.class.getName()).options(options).load();
    TableSpec contents = TableSpec.of(series, TableSpec.Kind.SINGLE, false, PageFormat.DEFAULT);
    return over(cluster, edges, contents, query);
  }

  /** The names of the result's columns. */
  public List<String> columns() {
    return List.of(result.columns());
  }

  /** Up to {@code limit} rows, as SQL casts them to text. A null is empty. */
  public List<List<Optional<String>>> head(int limit) {
    return asText().takeAsList(limit).stream().map(SqlQuery::cells).toList();
  }

  /** Streams all rows as text, a partition at a time. */
  public void forEachRow(Consumer<List<Optional<String>>> sink) {
    asText().toLocalIterator().forEachRemaining(row -> sink.accept(cells(row)));
  }

  /** Streams each row as a JSON object. */
  public void forEachJson(Consumer<String> sink) {
    Column json = functions.expr("to_json(struct(*), map('ignoreNullFields', 'false'))");
    result
        .select(new Column[] {json})
        .toLocalIterator()
        .forEachRemaining(row -> sink.accept(row.getString(0)));
  }

  /** The rows of the automata are computed when they are queried. */
  private static Dataset<Row> automata(Cluster cluster, TableSpec contents) {
    List<String> columns = AutomataTable.columns(contents);
    JavaRDD<Row> rows =
        cluster
            .context()
            .parallelize(List.of(contents.kept().size()), 1)
            .flatMap(
                size ->
                    LongStream.range(0, size)
                        .mapToObj(
                            id ->
                                RowFactory.create(
                                    AutomataTable.row(contents, id)
                                        .subList(0, columns.size())
                                        .toArray()))
                        .iterator());
    return cluster.sql().createDataFrame(rows, StructType.fromDDL(String.join(",", columns)));
  }

  private Dataset<Row> asText() {
    // Columns are renamed by position, since a query's own names may repeat or need quoting.
    String[] names =
        IntStream.range(0, result.columns().length).mapToObj(i -> "c" + i).toArray(String[]::new);
    return result
        .toDF(names)
        .selectExpr(
            Arrays.stream(names).map(name -> "string(" + name + ")").toArray(String[]::new));
  }

  private static List<Optional<String>> cells(Row row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> Optional.ofNullable(row.getString(i)))
        .toList();
  }
}
