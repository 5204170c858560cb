package org.wdfagen.job.spark.sql;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.commit.QueryResult;
import org.wdfagen.util.text.Units;

/** The result of a Spark SQL query. */
public final class SqlQuery {
  private final Cluster cluster;
  private final String query;
  private final Dataset<Row> result;

  /** Analyzes a query over the views that are registered. */
  public SqlQuery(Cluster cluster, String query) {
    this.cluster = cluster;
    this.query = query;
    cluster.jobs().describe("sql: " + query);
    result = refusing("the query is invalid: ", () -> cluster.sql().sql(query));
  }

  /** The names of the result's columns. */
  public List<String> columns() {
    return List.of(result.columns());
  }

  /** Up to {@code limit} rows, as SQL casts them to text. A null is empty. */
  public List<List<Optional<String>>> head(int limit) {
    return asText(column -> false).takeAsList(limit).stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(i -> Optional.ofNullable(row.getString(i)))
                    .toList())
        .toList();
  }

  /** Streams all rows as CSV, after a header. */
  public void writeCsv(OutputStream out) throws IOException {
    List<Boolean> whole =
        Arrays.stream(result.schema().fields())
            .map(
                field ->
                    Set.of(DataTypes.LongType, DataTypes.IntegerType).contains(field.dataType()))
            .toList();
    out.write(RowEncoder.header(columns()));
    ResultStream.copy(cluster, asText(whole::get), new RowEncoder(whole, true), out);
  }

  /** Streams each row as a JSON object on a line. */
  public void writeJson(OutputStream out) throws IOException {
    refuseRepeatedNames(result.schema());
    Column json = functions.expr("to_json(struct(*), map('ignoreNullFields', 'false'))");
    ResultStream.copy(
        cluster, result.select(new Column[] {json}), new RowEncoder(List.of(false), false), out);
  }

  /**
   * Has the executors write the result as parquet, csv or json, and returns a phrase on the files.
   */
  public String save(Destination destination, String format) throws IOException {
    refuseIf(columns().isEmpty(), "the statement has no result to write: drop -o");
    if (format.equals("json")) {
      refuseRepeatedNames(result.schema());
    }
    // A lone null would be an empty line, which the writer and most readers skip.
    if (format.equals("csv") && columns().size() == 1) {
      cluster.sql().conf().set("spark.sql.legacy.nullValueWrittenAsQuotedEmptyStringCsv", true);
    }
    destination.begin();
    destination.beforeFilesAppear();
    try {
      refusing(
          "the result cannot be written as " + format + ": ",
          () -> {
            result
                .write()
                .format(format)
                .mode(SaveMode.Append)
                .options(
                    Map.of(
                        // The mark is written last, after the manifest.
                        "mapreduce.fileoutputcommitter.marksuccessfuljobs",
                        "false",
                        "header",
                        "true",
                        "escape",
                        "\"",
                        "ignoreLeadingWhiteSpace",
                        "false",
                        "ignoreTrailingWhiteSpace",
                        "false",
                        "ignoreNullFields",
                        "false"))
                .save(destination.workDirectory().toString());
            return result;
          });
    } finally {
      cluster.jobs().awaitStragglers();
    }
    return QueryResult.publish(destination, query, format);
  }

  /** What the plan does that keeps a filter from being pushed down, with the fix, or "". */
  public String pushdownHint() {
    Matcher cast =
        Pattern.compile("cast\\((src|dst|label)#\\w+ as (double|float|decimal)")
            .matcher(result.queryExecution().analyzed().toString());
    return cast.find()
        ? "; Spark casts "
            + cast.group(1)
            + " to "
            + cast.group(2)
            + ", as it does to compare it with 1e11: write the number in digits"
        : "";
  }

  /** A JSON reader keeps only one of two values with the same key. */
  private static void refuseRepeatedNames(DataType type) {
    if (type instanceof StructType struct) {
      Set<String> seen = new HashSet<>();
      for (StructField field : struct.fields()) {
        refuseIf(
            !seen.add(field.name()),
            "the result has two columns named "
                + Units.quote(field.name())
                + ", and JSON has one value for a key: rename one with AS");
        refuseRepeatedNames(field.dataType());
      }
    } else if (type instanceof ArrayType array) {
      refuseRepeatedNames(array.elementType());
    } else if (type instanceof MapType map) {
      refuseRepeatedNames(map.valueType());
    }
  }

  /** Casts the chosen columns to BIGINT, and all others to text. */
  private Dataset<Row> asText(IntPredicate whole) {
    // Columns are renamed by position, since a query's own names may repeat or need quoting.
    String[] names =
        IntStream.range(0, result.columns().length).mapToObj(i -> "c" + i).toArray(String[]::new);
    return result
        .toDF(names)
        .select(
            IntStream.range(0, names.length)
                .mapToObj(
                    i ->
                        functions
                            .col(names[i])
                            .cast(whole.test(i) ? DataTypes.LongType : DataTypes.StringType))
                .toArray(Column[]::new));
  }

  private static Dataset<Row> refusing(String opening, Supplier<Dataset<Row>> step) {
    try {
      return step.get();
    } catch (Exception e) {
      if (e instanceof AnalysisException invalid) {
        String cause = String.valueOf(invalid.getMessage()).strip().lines().findFirst().orElse("");
        throw new UsageException(opening + cause.replaceFirst(";$", ""));
      }
      throw e;
    }
  }
}
