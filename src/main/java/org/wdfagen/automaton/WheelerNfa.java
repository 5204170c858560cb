package org.wdfagen.automaton;

import java.util.Objects;
import org.wdfagen.Internal;
import org.wdfagen.automaton.matrix.Navigator;

/**
 * A Wheeler automaton with random access, deterministic or not. Each query takes logarithmic time,
 * a pattern that much for each of its labels. States and labels outside the automaton raise {@link
 * IndexOutOfBoundsException}.
 */
public interface WheelerNfa extends Edges {
  /**
   * The number of edges whose label and source come before {@code (label, src)}. The source may be
   * n, which stands for the end of the label.
   */
  long edgesBefore(int label, long src);

  /** The number of edges that enter states below the given one, which may be n. */
  long edgesEnteringBelow(long state);

  /** The edge with this number in (label, src, dst) order. */
  default Edge edge(long index) {
    Objects.checkIndex(index, sizes().m());
    EdgeBatch one = new EdgeBatch(1);
    try (EdgeCursor cursor = edges(new EdgeRange(index, index + 1))) {
      cursor.next(one);
    }
    return one.edge(0);
  }

  /** The states to which a label leads from a state. In Wheeler order they are consecutive. */
  default StateInterval transitions(long state, int label) {
    Objects.checkIndex(state, sizes().n());
    return follow(new StateInterval(state, state + 1), label);
  }

  /** The edges that enter a state. They are consecutive; read them with {@link #edges}. */
  default EdgeRange inEdges(long state) {
    Objects.checkIndex(state, sizes().n());
    return new EdgeRange(edgesEnteringBelow(state), edgesEnteringBelow(state + 1));
  }

  /**
   * The states at which some path that reads the pattern ends, wherever it starts: Wheeler pattern
   * matching (Gagie, Manzini and Sirén, 2017).
   */
  default StateInterval match(int... pattern) {
    return follow(new StateInterval(0, sizes().n()), pattern);
  }

  /** The states to which a pattern leads from the given ones. */
  default StateInterval follow(StateInterval start, int... pattern) {
    StateInterval states = start;
    for (int label : pattern) {
      long first = edgesBefore(label, states.from());
      long end = edgesBefore(label, states.to());
      states =
          first >= end
              ? StateInterval.EMPTY
              : new StateInterval(edge(first).dst(), edge(end - 1).dst() + 1);
    }
    return states;
  }

  /** A navigator for one thread. This one has no cache of its own. */
  @Internal
  default Navigator navigator() {
    long n = sizes().n();
    return new Navigator() {
      @Override
      public long edgesBelow(long position) {
        return position == 0 ? 0 : edgesBefore((int) ((position - 1) / n), (position - 1) % n + 1);
      }

      @Override
      public long position(long edge) {
        Edge found = edge(edge);
        return found.label() * n + found.src();
      }

      @Override
      public long edgesEnteringBelow(long state) {
        return WheelerNfa.this.edgesEnteringBelow(state);
      }

      @Override
      public long target(long edge) {
        return edge(edge).dst();
      }
    };
  }
}
