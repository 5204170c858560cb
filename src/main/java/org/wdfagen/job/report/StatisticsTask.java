package org.wdfagen.job.report;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.storage.table.read.StoredRows;

/** The statistics of some automata, cut into any number of independent tasks by their rows. */
public interface StatisticsTask extends Serializable {
  /** An automaton with up to this many edges is one window of states. */
  long SMALL_EDGES = OrderedCounter.WINDOW - 1;

  /** The rows of all tasks. */
  EdgeRange rows();

  /** Counts the part of the work that belongs to a range of the rows. */
  void addTo(EdgeStatistics totals, EdgeRange own, LongConsumer progress);

  /** Runs task number {@code index} of {@code tasks}. */
  default EdgeStatistics run(int index, int tasks, LongConsumer progress) {
    EdgeStatistics totals = new EdgeStatistics();
    EdgeRange own = rows().part(index, tasks);
    if (!own.isEmpty()) {
      addTo(totals, own, progress);
    }
    return totals;
  }

  /**
   * Counts a range of states that is in proportion to a range of edges: the second third of the
   * edges stands for the second third of the states.
   */
  private static void addShare(OrderedCounter counter, WheelerNfa automaton, EdgeRange edges) {
    Sizes sizes = automaton.sizes();
    LongUnaryOperator state =
        edge ->
            BigInteger.valueOf(edge)
                .multiply(BigInteger.valueOf(sizes.n()))
                .divide(BigInteger.valueOf(sizes.m()))
                .longValue();
    counter.addStates(
        automaton,
        new Span(state.applyAsLong(edges.from()), state.applyAsLong(edges.to())),
        OrderedCounter.WINDOW);
  }

  /** One automaton in Wheeler order. It is sent to executors only if it is a draw. */
  record OfAutomaton(@SuppressWarnings("serial") WheelerNfa automaton) implements StatisticsTask {
    @Override
    public EdgeRange rows() {
      return automaton.sizes().allEdges();
    }

    @Override
    public void addTo(EdgeStatistics totals, EdgeRange own, LongConsumer progress) {
      addShare(new OrderedCounter(totals, progress), automaton, own);
    }
  }

  /** The automata in a range of a table's rows, except those that {@link #needsShuffle}. */
  record OfTable(StoredRows stored, TableSpec spec, EdgeRange rows) implements StatisticsTask {
    /** True if the automata of a recipe are neither in Wheeler order nor small. */
    public static boolean needsShuffle(Recipe recipe) {
      return recipe.sizes().m() > SMALL_EDGES && !recipe.transforms().keepsOrder();
    }

    @Override
    public void addTo(EdgeStatistics totals, EdgeRange own, LongConsumer progress) {
      OrderedCounter ordered = new OrderedCounter(totals, progress);
      UnorderedCounter small = new UnorderedCounter(totals, progress);
      RangeCounter partial = new RangeCounter(totals, progress);
      Catalog catalog = spec.stored();
      try (stored) {
        for (long id = catalog.automatonAt(own.from());
            id <= catalog.automatonAt(own.to() - 1);
            id++) {
          StoredAutomaton automaton = StoredAutomaton.of(stored, spec, id);
          EdgeRange edges =
              automaton.stored().isEmpty() ? automaton.stored() : catalog.edgesIn(id, own);
          Sizes sizes = automaton.sizes();
          if (edges.isEmpty() || needsShuffle(catalog.recipe(id))) {
            continue;
          }
          if (automaton.stored().size() < sizes.m()) {
            partial.addPart(automaton, automaton.stored(), edges);
          } else if (sizes.m() > SMALL_EDGES) {
            addShare(ordered, automaton, edges);
          } else if (edges.from() == 0) {
            EdgeCursor asStored = automaton.edges();
            Optional<SortedEdges> ranked =
                spec.renaming(id)
                    .map(
                        names ->
                            new SortedEdges(
                                names.inverse().rename(asStored), SortedEdges.Bounds.of(sizes)));
            small.addWindow(
                ranked
                    .map(sorted -> Cursors.closing(sorted.edges(), sorted::close))
                    .orElse(asStored),
                new Span(0, sizes.n()));
          }
        }
      }
    }
  }
}
