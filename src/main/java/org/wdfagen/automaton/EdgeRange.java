package org.wdfagen.automaton;

import java.io.Serializable;
import java.util.Objects;
import org.wdfagen.Internal;

/**
 * The edges numbered {@code from..to-1} in (label, src) order.
 *
 * @param from the first edge
 * @param to one past the last edge
 */
public record EdgeRange(long from, long to) implements Serializable {
  /** Checks that {@code 0 ≤ from ≤ to}. */
  public EdgeRange {
    if (from < 0 || to < from) {
      throw new UsageException("the range " + from + ":" + to + " is invalid: use 0 ≤ A ≤ B");
    }
  }

  /** The number of edges. */
  public long size() {
    return to - from;
  }

  /** Whether there is no edge. */
  public boolean isEmpty() {
    return from == to;
  }

  /** One of {@code parts} consecutive ranges whose sizes differ by at most one. */
  public EdgeRange part(long index, long parts) {
    Objects.checkIndex(index, parts);
    long start = from + index * (size() / parts) + Math.min(index, size() % parts);
    return new EdgeRange(start, start + size() / parts + (index < size() % parts ? 1 : 0));
  }

  /** The edges in both ranges. */
  public EdgeRange intersect(EdgeRange other) {
    long start = Math.max(from, other.from);
    return new EdgeRange(start, Math.max(start, Math.min(to, other.to)));
  }

  /** This range, counted from {@code origin}. */
  @Internal
  public EdgeRange relativeTo(long origin) {
    return new EdgeRange(from - origin, to - origin);
  }

  @Override
  public String toString() {
    return from + ":" + to;
  }
}
