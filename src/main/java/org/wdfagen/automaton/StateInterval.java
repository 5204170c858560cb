package org.wdfagen.automaton;

/**
 * The states {@code from..to-1}. The empty interval is always {@link #EMPTY}.
 *
 * @param from the first state
 * @param to one past the last state
 */
public record StateInterval(long from, long to) {
  /** No state. */
  public static final StateInterval EMPTY = new StateInterval(0, 0);

  /** The number of states. */
  public long size() {
    return to - from;
  }

  /** Whether there is no state. */
  public boolean isEmpty() {
    return from == to;
  }
}
