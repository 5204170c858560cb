package org.wdfagen.analysis;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;

/**
 * The outcome of a check.
 *
 * @param findings the faults
 * @param automata how many automata were seen
 * @param edges how many edges were seen
 * @param last the shape of the last automaton, if there was one
 */
@Internal
public record Verdict(Findings findings, long automata, long edges, @Nullable Shape last) {
  /** An automaton's sizes, as claimed or else as found. */
  public record Shape(long n, long source, long labels, int lastLabel) implements Serializable {}
}
