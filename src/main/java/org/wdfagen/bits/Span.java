package org.wdfagen.bits;

import java.io.Serializable;
import java.util.Objects;

/** The numbers {@code from..to-1}: of labels, states, automata, or places in a list. */
public record Span(long from, long to) implements Serializable {
  public long size() {
    return to - from;
  }

  public boolean isEmpty() {
    return from == to;
  }

  /** One of {@code parts} consecutive spans whose sizes differ by at most one. */
  public Span part(long index, long parts) {
    Objects.checkIndex(index, parts);
    long start = from + index * (size() / parts) + Math.min(index, size() % parts);
    return new Span(start, start + size() / parts + (index < size() % parts ? 1 : 0));
  }

  /** The numbers in both spans. */
  public Span intersect(Span other) {
    long start = Math.max(from, other.from);
    return new Span(start, Math.max(start, Math.min(to, other.to)));
  }

  /** This span, counted from {@code origin}. */
  public Span relativeTo(long origin) {
    return new Span(from - origin, to - origin);
  }
}
