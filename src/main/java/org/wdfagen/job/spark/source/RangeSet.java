package org.wdfagen.job.spark.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;

/** A set of numbers that are not negative, as ascending ranges that do not touch. */
record RangeSet(List<Span> ranges) implements Serializable {
  static final RangeSet ALL = between(0, Long.MAX_VALUE);

  /** The numbers {@code from..to-1} that are not negative. */
  static RangeSet between(long from, long to) {
    long start = Math.max(0, from);
    return of(List.of(new Span(start, Math.max(start, to))));
  }

  static RangeSet of(List<Span> any) {
    List<Span> merged = new ArrayList<>();
    for (Span range : any.stream().sorted(Comparator.comparingLong(Span::from)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && range.from() <= merged.get(last).to()) {
        Span held = merged.get(last);
        merged.set(last, new Span(held.from(), Math.max(held.to(), range.to())));
      } else if (!range.isEmpty()) {
        merged.add(range);
      }
    }
    return new RangeSet(merged);
  }

  long size() {
    return ranges.stream().mapToLong(Span::size).sum();
  }

  boolean contains(long value) {
    int next = (int) Search.first(0, ranges.size(), i -> ranges.get((int) i).to() > value);
    return next < ranges.size() && ranges.get(next).from() <= value;
  }

  RangeSet not() {
    List<Span> gaps = new ArrayList<>();
    long from = 0;
    for (Span range : ranges) {
      gaps.add(new Span(from, range.from()));
      from = range.to();
    }
    gaps.add(new Span(from, Long.MAX_VALUE));
    return of(gaps);
  }

  RangeSet or(RangeSet other) {
    return of(Stream.concat(ranges.stream(), other.ranges.stream()).toList());
  }

  RangeSet and(RangeSet other) {
    return not().or(other.not()).not();
  }

  /** The image under a non-decreasing function. */
  RangeSet map(LongUnaryOperator border) {
    return of(
        ranges.stream()
            .map(r -> new Span(border.applyAsLong(r.from()), border.applyAsLong(r.to())))
            .toList());
  }

  /** The members at the given places in ascending order. */
  RangeSet at(Span places) {
    List<Span> chosen = new ArrayList<>();
    long before = 0;
    for (Span range : ranges) {
      Span common = new Span(before, before + range.size()).intersect(places);
      if (!common.isEmpty()) {
        chosen.add(common.relativeTo(before - range.from()));
      }
      before += range.size();
    }
    return new RangeSet(chosen);
  }

  /** From the first member to the last, of a set that has one. */
  Span hull() {
    return new Span(ranges.get(0).from(), ranges.get(ranges.size() - 1).to());
  }
}
