package org.wdfagen.recipe;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.random.Purpose;
import org.wdfagen.sequence.reads.GenomeWindows;
import org.wdfagen.sequence.reads.Windows;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/**
 * Independent automata, all drawn from one seed: a single one, the result of {@code --count}, or a
 * corpus.
 */
public final class Series implements Serializable {
  private static final long serialVersionUID = 1;
  private final Catalog catalog;
  private final long seed;
  private final Sampler sampler;
  private final Purpose.Seeds seeds;

  /** The automata of some entries. */
  public Series(List<Catalog.Entry> entries, long seed, Sampler sampler) {
    catalog = new Catalog(entries);
    this.seed = seed;
    this.sampler = sampler;
    seeds = Purpose.SERIES.seeds(seed);
  }

  /** The automata, with the sizes at which they are drawn. */
  public Catalog catalog() {
    return catalog;
  }

  public long seed() {
    return seed;
  }

  public Sampler sampler() {
    return sampler;
  }

  /** The seed with which generate gives this automaton on its own. */
  public long seedOf(long automaton) {
    return seeds.get(catalog.seedNumber(automaton));
  }

  /** An automaton before any transform, drawn on the caller's thread. */
  public Drawn draw(long automaton) {
    return catalog.recipe(automaton).draw(seedOf(automaton), sampler, 1, Monitor.SILENT);
  }

  /** An automaton after its transforms, or empty if they leave no edge. It may use every core. */
  public Optional<Graph> graph(long automaton, Monitor monitor) {
    return naming(
        automaton,
        () ->
            catalog
                .recipe(automaton)
                .run(seedOf(automaton), sampler, OrderedTasks.allCores(), monitor));
  }

  /** Runs work on an automaton. If there are several, a refusal names it and its entry. */
  public <T> T naming(long automaton, Supplier<T> work) {
    try {
      return work.get();
    } catch (UsageException e) {
      String entry =
          catalog.name(automaton).isEmpty() ? "" : " of [" + catalog.name(automaton) + "]";
      throw catalog.size() == 1
          ? e
          : new UsageException("automaton " + automaton + entry + ": " + e.getMessage());
    }
  }

  /** The same on one thread with no messages, for a caller that runs many draws. */
  public Optional<Graph> graph(long automaton) {
    return naming(
        automaton,
        () -> catalog.recipe(automaton).run(seedOf(automaton), sampler, 1, Monitor.SILENT));
  }

  /** The same automata with other recipes. */
  public Series map(UnaryOperator<Recipe> change) {
    return new Series(
        catalog.entries().stream()
            .map(
                entry ->
                    new Catalog.Entry(
                        change.apply(entry.recipe()),
                        entry.count(),
                        entry.name(),
                        entry.seedsBack()))
            .toList(),
        seed,
        sampler);
  }

  /** Refuses at once a series for which this heap is too small. */
  public void checkFits() {
    catalog.checkEach(Recipe::checkFits);
  }

  /**
   * Streams a range of the rows of automata that are not resized, and makes each when it is
   * reached.
   */
  public EdgeCursor read(EdgeRange rows) {
    return Cursors.concat(
        catalog.automatonAt(rows.from()),
        catalog.automatonAt(rows.to() - 1) + 1,
        id ->
            Cursors.numbered(graph(id).orElseThrow().edges().edges(catalog.edgesIn(id, rows)), id));
  }

  /** The windows of one length in an automaton's sequences, if its model simulates such. */
  public Optional<Windows> windows(long automaton, int length) {
    return catalog
        .recipe(automaton)
        .sequences(seedOf(automaton), sampler)
        .map(text -> new GenomeWindows(text, length));
  }
}
