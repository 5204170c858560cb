package org.wdfagen.job;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.wdfagen.Internal;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.spark.source.ScanListener;
import org.wdfagen.job.spark.sql.SqlQuery;
import org.wdfagen.job.spark.sql.SqlViews;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** What the command sql queries. */
@Internal
public final class SqlInput {
  /** The number of rows above which a scan gets a warning. */
  private static final long LONG_SCAN = 100_000_000_000L;

  /** Registers the views. */
  @FunctionalInterface
  private interface Views {
    void register(Cluster cluster, ScanListener listener, String query) throws IOException;
  }

  private final Views views;

  private SqlInput(Views views) {
    this.views = views;
  }

  /** The one automaton of a series, with nothing stored. */
  public static SqlInput of(Series one) {
    return new SqlInput((cluster, listener, query) -> SqlViews.of(cluster, one, listener, query));
  }

  /** Any kind of Parquet input, or a pattern table. It starts no Spark. */
  public static SqlInput at(InputPath input, Cluster idle) throws IOException {
    if (PatternTable.isAt(idle.storage(), input.path())) {
      return new SqlInput((cluster, listener, query) -> SqlViews.ofPatterns(cluster, input.path()));
    }
    Optional<StoredTable> table = input.open(InputStream.nullInputStream()).table();
    if (table.isEmpty()) {
      return new SqlInput(
          (cluster, listener, query) -> SqlViews.ofPlainParquet(cluster, input.path()));
    }
    StoredTable checked = table.get().checked();
    return new SqlInput(
        (cluster, listener, query) -> SqlViews.of(cluster, checked, listener, query));
  }

  /**
   * Analyzes a query. When a long scan of it starts, the monitor gets a warning, and then its
   * progress.
   */
  public SqlQuery query(Cluster cluster, String text, Monitor monitor) throws IOException {
    StringBuilder hint = new StringBuilder();
    AtomicLong longRows = new AtomicLong();
    views.register(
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
