package org.wdfagen.recipe.transform;

import java.util.List;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Answer;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.util.text.Monitor;

/**
 * Renames the states. The edges are then sorted by their new names, an order that follows from the
 * renamed graph alone and so gives nothing away.
 */
@Internal
public record Shuffle() implements Transform {
  public static final Kind KIND =
      new Kind(
          "shuffle-states",
          "",
          "Rename the states, and write their true order as an answer key.",
          yes -> new Shuffle());

  @Override
  public Traits plan(Traits before) {
    return before
        .require("--shuffle-states", Trait.WHOLE)
        .without(Trait.ORDERED, "drop --shuffle-states");
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    long n = graph.sizes().n();
    StateShuffle names = new StateShuffle(n, seed);
    List<Edge> crossed =
        graph.answer().crossed().stream()
            .map(e -> new Edge(names.name(e.src()), e.label(), names.name(e.dst())))
            .toList();
    return Optional.of(
        graph
            .with(new Shuffled(graph.edges(), names))
            .with(graph.finals().renamed(n, n, names::name))
            .with(new Answer(names::nameAll, crossed)));
  }

  /**
   * The shuffled edges. Any range of them takes a sort of them all, so a job that wants many ranges
   * sorts them itself.
   */
  public record Shuffled(Edges source, StateShuffle names) implements Edges {
    @Override
    public Sizes sizes() {
      return source.sizes();
    }

    @Override
    public EdgeCursor edges(EdgeRange range) {
      return SortedEdges.once(
          names.rename(source.edges()), SortedEdges.Bounds.of(sizes()), sizes().check(range));
    }
  }
}
