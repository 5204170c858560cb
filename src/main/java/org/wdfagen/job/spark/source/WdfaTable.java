package org.wdfagen.job.spark.source;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredTable;

/** A seeded automaton, or a stored table, as Spark sees it. */
record WdfaTable(String name, StructType rowType, Planner planner) implements SupportsRead {
  /** Finds the rows that pass some conditions, in order, of which only some columns are read. */
  @FunctionalInterface
  interface Planner {
    List<Selection> select(Conditions conditions, Set<String> columns);
  }

  static WdfaTable of(Drawn automaton) {
    return new WdfaTable(
        "wdfa " + automaton.sizes(),
        WdfaReaders.ALL_COLUMNS,
        (conditions, columns) -> List.of(SearchedEdges.of(0, automaton, conditions)));
  }

  static WdfaTable of(StoredTable table, Storage storage) {
    return new WdfaTable(
        "wdfa " + Storage.show(table.path()),
        table.contents().numbered() ? WdfaReaders.NUMBERED_COLUMNS : WdfaReaders.ALL_COLUMNS,
        new TablePlanner(table, storage));
  }

  // Spark 3.5 has no default for this method.
  @SuppressWarnings("deprecation")
  @Override
  public StructType schema() {
    return rowType;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new WdfaScanBuilder(this);
  }
}
