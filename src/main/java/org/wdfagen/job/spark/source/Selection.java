package org.wdfagen.job.spark.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.spark.sql.connector.read.InputPartition;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;

/**
 * The edges that a scan, or one of its partitions, gives.
 *
 * @param automaton has the column counts of the selected edges, and maybe no others
 * @param edges the numbers of the edges that pass the filters on label and dst
 * @param sources the sources that pass, or null if {@code edges} already accounts for them
 */
record Selection(Drawn automaton, RangeSet edges, @Nullable RangeSet sources)
    implements InputPartition {
  /** Up to this many searches for a range of sources are done on the driver. */
  private static final int DRIVER_SEARCHES = 1 << 12;

  /** One search costs about as much as computing this many edges. */
  private static final double SEARCH_COST = 1 << 12;

  private static final double PARTITION_COST = 1 << 24;
  private static final double MIN_PARTITION_COST = 1 << 20;
  private static final int MAX_PARTITIONS = 1 << 14;

  /** Labels and targets rise with the edge number, so their filters become ranges of edges. */
  static Selection of(Drawn automaton, RangeSet labels, RangeSet sources, RangeSet targets) {
    Sizes family = automaton.sizes();
    RangeSet states = RangeSet.between(0, family.n());
    RangeSet edges =
        labels
            .and(RangeSet.between(0, family.sigma()))
            .map(label -> automaton.labelStart((int) label))
            .and(targets.and(states).map(automaton::edgesEnteringBelow));
    RangeSet wanted = sources.and(states);
    Selection selection = new Selection(automaton, edges, wanted.equals(states) ? null : wanted);
    if (selection.sources == null || selection.searches() > DRIVER_SEARCHES) {
      return selection;
    }
    List<Span> found = new ArrayList<>();
    selection.ranges().forEachRemaining(found::add);
    return new Selection(automaton, RangeSet.of(found), null);
  }

  /** A selection that still holds the first {@code limit} rows. */
  Selection limitedTo(long limit) {
    return sources == null ? new Selection(automaton, edges.at(new Span(0, limit)), null) : this;
  }

  /** The number of rows: exact if the sources are accounted for, and otherwise expected. */
  long rows() {
    return sources == null
        ? edges.size()
        : (long)
            Math.ceil(
                (double) edges.size() * (double) sources.size() / (double) automaton.sizes().n());
  }

  /** Even parts in order, at least one. Counting needs no edges computed. */
  List<Selection> split(int cores, boolean counting) {
    double cost = (counting ? 0 : (double) rows()) + searches() * SEARCH_COST;
    double wanted = Math.max(Math.min(cores, cost / MIN_PARTITION_COST), cost / PARTITION_COST);
    int parts = (int) Math.max(1, Math.min(Math.min(MAX_PARTITIONS, edges.size()), (long) wanted));
    Span places = new Span(0, edges.size());
    return IntStream.range(0, parts)
        .mapToObj(i -> edges.at(places.part(i, parts)))
        .map(
            part ->
                new Selection(
                    automaton.restrictTo(
                        part.size() == 0 || (counting && sources == null)
                            ? new EdgeRange(0, 1)
                            : EdgeRange.of(part.hull())),
                    part,
                    sources))
        .toList();
  }

  /** The selected edges as ranges, in order. The sources are searched for label by label. */
  Iterator<Span> ranges() {
    if (sources == null) {
      return edges.ranges().iterator();
    }
    RangeSet wanted = sources;
    Deque<Span> unsearched = new ArrayDeque<>(edges.ranges());
    Deque<Span> found = new ArrayDeque<>();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        while (found.isEmpty() && !unsearched.isEmpty()) {
          Span range = unsearched.pop();
          int label = automaton.labelOf(range.from());
          long end = automaton.edgesBefore(label, automaton.sizes().n());
          if (end < range.to()) {
            unsearched.push(new Span(end, range.to()));
          }
          RangeSet column = wanted.map(src -> automaton.edgesBefore(label, src));
          column.ranges().stream()
              .map(range::intersect)
              .filter(r -> !r.isEmpty())
              .forEach(found::add);
        }
        return !found.isEmpty();
      }

      @Override
      public Span next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return found.pop();
      }
    };
  }

  private double searches() {
    double labels = 0;
    for (Span range : edges.ranges()) {
      labels += automaton.labelOf(range.to() - 1) - automaton.labelOf(range.from()) + 1;
    }
    return sources == null ? 0 : labels * sources.ranges().size();
  }
}
