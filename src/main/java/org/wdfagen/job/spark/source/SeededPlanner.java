package org.wdfagen.job.spark.source;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Series;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/** Plans the scan of an automaton that is not stored. It is drawn when the first scan needs it. */
final class SeededPlanner implements ScanPlanner {
  private final Series one;
  private @Nullable Drawn automaton;

  SeededPlanner(Series one) {
    this.one = one;
  }

  @Override
  public String name() {
    return "wdfa "
        + catalog().recipe(0).parameters()
        + ", seed "
        + one.seed()
        + ", sampler "
        + one.sampler();
  }

  @Override
  public Catalog catalog() {
    return one.catalog();
  }

  @Override
  public boolean isNumbered() {
    return false;
  }

  @Override
  public synchronized List<Selection> select(
      Conditions conditions, Set<String> columns, boolean summarizes) {
    if (automaton == null) {
      automaton =
          catalog()
              .recipe(0)
              .draw(one.seed(), one.sampler(), OrderedTasks.allCores(), Monitor.SILENT);
    }
    return List.of(SearchedEdges.of(0, automaton, conditions));
  }
}
