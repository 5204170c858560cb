package org.wdfagen.job;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.spark.source.ScanListener;
import org.wdfagen.job.spark.sql.SqlQuery;
import org.wdfagen.job.spark.sql.SqlViews;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** What the command sql queries. */
@FunctionalInterface
public interface SqlInput {
  /** The number of rows above which a scan gets a warning. */
  long LONG_SCAN = 100_000_000_000L;

  /** Registers the views that a query may use. */
  void register(Cluster cluster, ScanListener listener, String query) throws IOException;

  /** The one automaton of a series, with nothing stored. */
  static SqlInput of(Series one) {
    return (cluster, listener, query) -> SqlViews.of(cluster, one, listener, query);
  }

  /** Any kind of Parquet input, or a table of patterns. It starts no Spark. */
  static SqlInput at(InputPath input, Storage storage) throws IOException {
    if (PatternTable.isAt(storage, input.path())) {
      return (cluster, listener, query) -> SqlViews.ofPatterns(cluster, input.path());
    }
    Optional<StoredTable> table = input.open().table();
    if (table.isEmpty()) {
      return (cluster, listener, query) -> SqlViews.ofPlainParquet(cluster, input.path());
    }
    StoredTable checked = table.get().checked();
    return (cluster, listener, query) -> SqlViews.of(cluster, checked, listener, query);
  }

  /**
   * Analyzes a query. When a long scan of it starts, the monitor gets a warning, and then its
   * progress.
   */
  default SqlQuery query(Cluster cluster, String text, Monitor monitor) throws IOException {
    StringBuilder hint = new StringBuilder();
    AtomicLong longRows = new AtomicLong();
    register(
        cluster,
        new ScanListener(
            rows -> {
              if (rows > LONG_SCAN && longRows.getAndAdd(rows) == 0) {
                monitor.warn(
                    "the query may read "
                        + Units.count(rows)
                        + " rows, which takes hours or days unless it ends early"
                        + (hint.isEmpty()
                            ? ": filter on src, dst or label, and see EXPLAIN for what is pushed"
                                + " down"
                            : hint.toString()));
              }
              monitor.start(longRows.get());
            },
            cluster.jobs().progress()),
        text);
    SqlQuery query = new SqlQuery(cluster, text);
    hint.append(query.pushdownHint());
    return query;
  }
}
