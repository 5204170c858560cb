package org.wdfagen.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.wdfagen.automaton.Edge;

/** Reads tables with no code of ours, and holds the one Spark that the tests share. */
public final class Tables {
  private Tables() {}

  public static SparkSession spark() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 3)
        .config("spark.sql.adaptive.enabled", false)
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .getOrCreate();
  }

  /** The rows of a DuckDB query, as text. */
  public static List<List<String>> duck(String query) {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:", offline);
        Statement statement = duck.createStatement()) {
      List<List<String>> rows = new ArrayList<>();
      ResultSet result = statement.execute(query) ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        List<String> row = new ArrayList<>();
        for (int c = 1; c <= result.getMetaData().getColumnCount(); c++) {
          row.add(result.getString(c));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The edges that pass a condition, with files in the order of their names, as DuckDB reads them.
   */
  public static List<Edge> edges(Path table, String condition) {
    return duck(
            "SELECT src, label, dst FROM read_parquet('%s/**/*.parquet', filename = true, file_row_number = true) WHERE %s ORDER BY parse_filename(filename), file_row_number"
                .formatted(table, condition))
        .stream()
        .map(
            row ->
                new Edge(
                    Long.parseLong(row.get(0)),
                    Integer.parseInt(row.get(1)),
                    Long.parseLong(row.get(2))))
        .toList();
  }

  public static List<Edge> edges(Path table) {
    return edges(table, "true");
  }

  public static List<Edge> edges(Dataset<Row> rows) {
    return rows.selectExpr("src", "label", "dst").collectAsList().stream()
        .map(row -> new Edge(row.getLong(0), row.getInt(1), row.getLong(2)))
        .toList();
  }

  /** All files below a directory, sorted. */
  public static List<Path> files(Path directory) throws IOException {
    try (Stream<Path> all = Files.walk(directory)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  public static List<Path> parquetFiles(Path directory) throws IOException {
    return files(directory).stream().filter(file -> file.toString().endsWith(".parquet")).toList();
  }

  /** Writes the rows of a query on a table as CSV. */
  public static Path query(Path table, String query, Path csv) {
    try {
      return Files.write(csv, Outcome.ok("sql --format csv", table, query).bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
