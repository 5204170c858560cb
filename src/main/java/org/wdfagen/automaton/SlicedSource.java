package org.wdfagen.automaton;

import java.io.Serializable;
import org.wdfagen.Internal;

/** An automaton whose edge ranges can be computed elsewhere. */
@Internal
public interface SlicedSource extends EdgeSource, Serializable {
  /** Packs a range for a worker. */
  Slice slice(EdgeRange range);

  /** The number of edges whose label is below the given one, which is in {@code 0..σ}. */
  long labelStart(int label);
}
