package org.wdfagen.job.spark.source;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.StructType;
import org.wdfagen.recipe.Catalog;

/** Finds the rows of a stored table, or of an automaton that is not stored, that a scan needs. */
interface ScanPlanner {
  /** The table's description in EXPLAIN. */
  String name();

  /** The automata. */
  Catalog catalog();

  /** True if the rows have the column {@code automaton}. */
  boolean isNumbered();

  /**
   * The rows that pass some conditions, in order.
   *
   * @param columns those that are read
   * @param summarizes whether only each label's first and last rows are needed, so that a search is
   *     worthwhile even with no condition
   */
  List<Selection> select(Conditions conditions, Set<String> columns, boolean summarizes);

  default StructType rowType() {
    return isNumbered() ? WdfaReaders.NUMBERED_COLUMNS : WdfaReaders.ALL_COLUMNS;
  }
}
