package org.wdfagen.automaton;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;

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
    return of(span().part(index, parts));
  }

  /** The edges in both ranges. */
  public EdgeRange intersect(EdgeRange other) {
    return of(span().intersect(other.span()));
  }

  /** This range, counted from {@code origin}. */
  @Internal
  public EdgeRange relativeTo(long origin) {
    return new EdgeRange(from - origin, to - origin);
  }

  /** The edges with these numbers. */
  @Internal
  public static EdgeRange of(Span numbers) {
    return new EdgeRange(numbers.from(), numbers.to());
  }

  /** The numbers of the edges. */
  @Internal
  public Span span() {
    return new Span(from, to);
  }

  @Override
  public String toString() {
    return from + ":" + to;
  }
}
