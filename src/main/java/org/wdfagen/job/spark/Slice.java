package org.wdfagen.job.spark;

import java.io.Serializable;
import org.wdfagen.automaton.EdgeCursor;

/** All that a worker needs to compute a range of rows. */
@FunctionalInterface
interface Slice extends Serializable {
  /** Starts the stream. */
  EdgeCursor open();
}
