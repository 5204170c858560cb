package org.wdfagen.automaton;

import java.util.OptionalLong;

/**
 * A Wheeler DFA with random access. {@link #edgesBefore} is rank on O, and {@link
 * #edgesEnteringBelow} is select on I.
 */
public interface WheelerAutomaton extends EdgeSource, WheelerNfa {
  /** The transition δ(state, label), if there is one. */
  default OptionalLong transition(long state, int label) {
    StateInterval target = transitions(state, label);
    return target.isEmpty() ? OptionalLong.empty() : OptionalLong.of(target.from());
  }
}
