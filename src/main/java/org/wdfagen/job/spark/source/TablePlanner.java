package org.wdfagen.job.spark.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.storage.table.read.StoredRows;
import org.wdfagen.storage.table.read.StoredTable;

/**
 * Plans the scan of a stored table. Large automata in Wheeler order are searched, and all others
 * are filtered row by row.
 */
record TablePlanner(StoredTable table, Storage storage) implements ScanPlanner {
  /** A search reads a page, so it saves nothing in an automaton that fits one. */
  private static final long MIN_SEARCHED_ROWS = EdgeBatch.DEFAULT_CAPACITY;

  /** The driver does the searches, one automaton after another. */
  private static final int MAX_SEARCHED_AUTOMATA = 1 << 10;

  @Override
  public String name() {
    return "wdfa "
        + Storage.show(table.path())
        + (table.spec().kind() == TableSpec.Kind.EXPORTED
            ? ""
            : ", seed " + table.spec().series().seed());
  }

  @Override
  public Catalog catalog() {
    return table.spec().stored();
  }

  @Override
  public boolean isNumbered() {
    return table.spec().numbered();
  }

  @Override
  public List<Selection> select(Conditions conditions, Set<String> columns, boolean summarizes) {
    Catalog stored = table.spec().stored();
    RangeSet ids = conditions.automata().and(RangeSet.between(0, stored.size()));
    RangeSet unplanned =
        ids.map(id -> id == stored.size() ? stored.rows().to() : stored.rowsOf(id).from());
    Broadcast<SerializableConfiguration> conf =
        JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()).broadcast(storage.settings());
    StoredRows.StorageSource there = () -> new Storage(new Configuration(conf.value().value()));
    StoredRows scanned =
        table
            .rows()
            .through(there, conditions.passAllEdges() ? columns : EdgeTableReader.EDGE_COLUMNS);
    long[] searched =
        conditions.passAllEdges() && !summarizes
            ? new long[0]
            : stored
                .automata(
                    recipe ->
                        recipe.range().size() > MIN_SEARCHED_ROWS
                            && recipe.transforms().keepsOrder())
                .filter(ids::contains)
                .limit(MAX_SEARCHED_AUTOMATA)
                .toArray();
    List<Selection> selections = new ArrayList<>();
    try (StoredRows rows = table.rows().through(there, columns)) {
      for (long id : searched) {
        selections.add(
            new ScannedRows(
                scanned, unplanned.and(RangeSet.between(0, stored.rowsOf(id).from())), conditions));
        selections.add(
            SearchedEdges.of(id, StoredAutomaton.of(rows, table.spec(), id), conditions));
        unplanned = unplanned.and(RangeSet.between(stored.rowsOf(id).to(), Long.MAX_VALUE));
      }
    }
    selections.add(new ScannedRows(scanned, unplanned, conditions));
    // A count needs one partition, even if it is empty.
    List<Selection> needed = selections.stream().filter(each -> each.rows() > 0).toList();
    return needed.isEmpty() ? selections.subList(0, 1) : needed;
  }
}
