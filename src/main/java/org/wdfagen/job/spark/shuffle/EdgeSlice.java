package org.wdfagen.job.spark.shuffle;

import java.io.Serializable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;

/** A serializable recipe for one task's stream of rows. */
@FunctionalInterface
public interface EdgeSlice extends Serializable {
  /** Starts the stream. */
  EdgeCursor open();

  /** A range of a drawn or stored automaton, with no more of it than the range needs. */
  static EdgeSlice of(Drawn automaton, EdgeRange range) {
    Drawn part = automaton.restrictTo(range);
    return () -> Cursors.closing(part.edges(range), part::release);
  }
}
