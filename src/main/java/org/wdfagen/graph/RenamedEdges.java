package org.wdfagen.graph;

import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;

/**
 * Edges under new state names, sorted by those names. Reading any range sorts them all, so a job
 * that wants many ranges sorts them itself.
 */
@Internal
public record RenamedEdges(Edges source, StatePermutation names) implements Edges {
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
