package org.wdfagen.analysis;

import org.wdfagen.Internal;
import org.wdfagen.analysis.reach.Components;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RankedBits;

/**
 * How connected an automaton is.
 *
 * @param reachable the number of states that the source reaches, itself included
 * @param components the number of weakly connected components
 * @param largestComponent the number of states in the largest of them
 */
public record Connectivity(long reachable, long components, long largestComponent) {
  /**
   * Measures an automaton in a few passes over its edges, in at most 25 bytes a state.
   *
   * @throws org.wdfagen.automaton.UsageException at once, if that would not fit in the heap
   */
  public static Connectivity of(EdgeSource automaton) {
    return ofNfa(automaton);
  }

  /** As {@link #of(EdgeSource)}, for an NFA too. */
  public static Connectivity ofNfa(Edges automaton) {
    return of(automaton, true);
  }

  /** The most heap that measuring takes. */
  @Internal
  public static long bytes(Sizes sizes) {
    return Math.max(
        Reachability.bytes(sizes, true), Integer.BYTES * sizes.n() + RankedBits.bytes(sizes.n()));
  }

  /** The same for a graph whose states may not be in Wheeler order. */
  @Internal
  public static Connectivity of(Edges automaton, boolean ordered) {
    RankedBits reached = Reachability.of(automaton, ordered);
    Components components = Components.of(automaton, reached);
    return new Connectivity(reached.ones(), components.count(), components.largest());
  }
}
