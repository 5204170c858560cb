package org.wdfagen.job.spark.source;

import static org.apache.spark.sql.functions.col;

import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.spark.deploy.Sessions;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.read.StoredTable;

/** The entry point of {@code USING wdfa}. Its options are in docs/source.md. */
public final class WdfaSource
    implements TableProvider, DataSourceRegister, RelationProvider, CreatableRelationProvider {
  /**
   * A table that the caller has opened. Spark creates the source itself, and passes it only text.
   */
  private static final ThreadLocal<WdfaTable> GIVEN = new ThreadLocal<>();

  private static final boolean HAS_RECURSION =
      SparkSession.class.getResource("/org/apache/spark/sql/execution/UnionLoopExec.class") != null;

  /** The rows of a table that is already open. */
  public static Dataset<Row> load(
      SparkSession session, StoredTable table, Storage storage, ScanListener listener) {
    return load(session, new TablePlanner(table, storage), listener);
  }

  /** The rows of the one automaton of a series. */
  public static Dataset<Row> load(SparkSession session, Series one, ScanListener listener) {
    return load(session, new SeededPlanner(one), listener);
  }

  private static Dataset<Row> load(
      SparkSession session, ScanPlanner planner, ScanListener listener) {
    GIVEN.set(new WdfaTable(planner.name(), planner.rowType(), () -> planner, listener));
    try {
      // Spark passes a small table's keys to a scan only if that table has a filter. This one keeps
      // every row, and Spark infers it for the other side of each join.
      return session
          .read()
          .format(WdfaSource.class.getName())
          .load()
          .where(col("src").geq(0).and(col("label").geq(0)).and(col("dst").geq(0)));
    } finally {
      GIVEN.remove();
    }
  }

  @Override
  public String shortName() {
    return "wdfa";
  }

  /**
   * Spark then stores a catalog table's schema, and does not infer it each time that it looks the
   * table up.
   */
  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return GIVEN.get() != null
        ? GIVEN.get().rowType()
        : SourceOptions.of(options.asCaseSensitiveMap(), false).open().rowType();
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    if (HAS_RECURSION) {
      RecursionRule.addTo(SparkSession.active());
    }
    return GIVEN.get() != null
        ? GIVEN.get()
        : table(schema, () -> SourceOptions.of(properties, false));
  }

  /** Spark 3.5 reads a catalog table only through this older interface. */
  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> parameters) {
    SourceOptions parsed = SourceOptions.of(Sessions.toJava(parameters), true);
    return new CatalogRelation(context, table(parsed.open().rowType(), () -> parsed));
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> rows) {
    throw new UsageException(
        "wdfa is only read: write the rows as Parquet, and run export on them to get a table with a"
            + " manifest");
  }

  /**
   * A stored table is opened again for each scan, since it may have been replaced. An automaton is
   * drawn once.
   */
  private static WdfaTable table(StructType schema, Supplier<SourceOptions> options) {
    AtomicReference<ScanPlanner> last = new AtomicReference<>();
    Supplier<ScanPlanner> planners =
        () ->
            last.updateAndGet(
                known -> known instanceof SeededPlanner ? known : options.get().open());
    return new WdfaTable(
        "wdfa",
        schema.fields().length > 0 ? schema : guessSchema(planners),
        planners,
        ScanListener.NONE);
  }

  /** Release 1.2 and Spark 3.5 store no schema in the catalog. */
  private static StructType guessSchema(Supplier<ScanPlanner> planners) {
    try {
      return planners.get().rowType();
    } catch (RuntimeException reportedByTheFirstScan) {
      return WdfaReaders.ALL_COLUMNS;
    }
  }
}
