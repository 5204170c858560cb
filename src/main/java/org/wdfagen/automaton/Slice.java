package org.wdfagen.automaton;

import java.io.Serializable;
import org.wdfagen.Internal;

/** All that a worker needs to compute a range of edges. */
@Internal
@FunctionalInterface
public interface Slice extends Serializable {
  /** Starts the stream. */
  EdgeCursor open();
}
