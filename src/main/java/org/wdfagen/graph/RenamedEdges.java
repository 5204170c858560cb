package org.wdfagen.graph;

import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;

/**
 * Edges under new state names, sorted by those names. Reading any range sorts them all, so a job
 * that wants many ranges sorts them itself.
 *
 * @param original the graph before its states were renamed
 * @param names the new names
 */
@Internal
public record RenamedEdges(Graph original, StatePermutation names) implements Edges {
  /** The edges under their old names. */
  public Edges source() {
    return original.edges();
  }

  @Override
  public Sizes sizes() {
    return original.sizes();
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    EdgeRange checked = sizes().check(range);
    return new SortedEdges(source().edges(), names, sizes()).once(checked);
  }
}
