package org.wdfagen.job.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Collections;
import java.util.Optional;
import java.util.TreeMap;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Series;
import org.wdfagen.util.text.Monitor;

/** The {@link Placement} of each automaton of a series. */
public final class Placements implements Serializable {
  private static final long serialVersionUID = 1;

  private final Series series;

  /** By the first automaton of each entry. */
  private final TreeMap<Long, Placement> placements = new TreeMap<>();

  public Placements(Series series, Placement.Limits limits) {
    this.series = series;

    Catalog catalog = series.catalog();
    boolean hasCompany =
        catalog
                .automata(recipe -> Placement.of(recipe, true, limits) == Placement.EXECUTOR)
                .limit(2)
                .count()
            == 2;
    for (long id = 0; id < catalog.size(); id = catalog.automataOfEntry(id).to()) {
      placements.put(id, Placement.of(catalog.recipe(id), hasCompany, limits));
    }
  }

  public Placement of(long automaton) {
    return requireNonNull(placements.floorEntry(automaton)).getValue();
  }

  /**
   * That of automata which are written together. Small drawn ones go along with those that an
   * executor builds.
   */
  public Placement of(Span automata) {
    return Collections.max(
        placements
            .subMap(requireNonNull(placements.floorKey(automata.from())), automata.to())
            .values());
  }

  /**
   * Makes an automaton from the driver, on all cores or by a job. It is empty if its transforms
   * leave no edge.
   */
  public Optional<Graph> make(Cluster cluster, long automaton, Monitor monitor) {
    return of(automaton) == Placement.JOB
        ? SequenceJob.graph(cluster, series, automaton, monitor)
        : series.graph(automaton, monitor);
  }

  /** True if every automaton is only drawn, which no setting of Spark changes. */
  public boolean areDrawn() {
    return placements.values().stream().allMatch(Placement.DRAWN::equals);
  }
}
