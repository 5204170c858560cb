package org.wdfagen.job.spark.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.table.StoredAutomaton;

/**
 * Edges of one automaton in Wheeler order, which are found by searching.
 *
 * @param number the automaton's number in its table
 * @param automaton can give the selected edges, and maybe no others
 * @param edges the numbers of the edges that pass the filters on label and dst
 * @param sources the sources that pass, or null if {@code edges} already accounts for them
 */
record SearchedEdges(long number, Drawn automaton, RangeSet edges, @Nullable RangeSet sources)
    implements Selection {
  /** Up to this many searches for a range of sources are done on the driver. */
  private static final int DRIVER_SEARCHES = 1 << 12;

  /** One search costs about as much as computing this many edges. */
  private static final double SEARCH_COST = 1 << 12;

  /** Labels and targets rise with the edge number, so their filters become ranges of edges. */
  static SearchedEdges of(long number, Drawn automaton, Conditions conditions) {
    Sizes family = automaton.sizes();
    RangeSet states = RangeSet.between(0, family.n());
    RangeSet edges =
        conditions
            .labels()
            .and(RangeSet.between(0, family.sigma()))
            .map(label -> automaton.labelStart((int) label))
            .and(conditions.targets().and(states).map(automaton::edgesEnteringBelow));
    RangeSet wanted = conditions.sources().and(states);
    SearchedEdges selection =
        new SearchedEdges(number, automaton, edges, wanted.equals(states) ? null : wanted);
    if (selection.sources == null || selection.searches() > DRIVER_SEARCHES) {
      return selection;
    }
    List<Span> found = new ArrayList<>();
    selection.ranges().forEachRemaining(found::add);
    return new SearchedEdges(number, automaton, RangeSet.of(found), null);
  }

  @Override
  public Selection limitedTo(long limit) {
    return sources == null
        ? new SearchedEdges(number, automaton, edges.at(new Span(0, limit)), null)
        : this;
  }

  @Override
  public long rows() {
    return sources == null
        ? edges.size()
        : (long)
            Math.ceil(
                (double) edges.size() * (double) sources.size() / (double) automaton.sizes().n());
  }

  /** Counting needs no edges computed. */
  @Override
  public List<Selection> split(int cores, boolean counting) {
    double cost = (counting ? 0 : (double) rows()) + searches() * SEARCH_COST;
    int parts = Selection.parts(cost, cores, edges.size());
    Span places = new Span(0, edges.size());
    return IntStream.range(0, parts)
        .mapToObj(i -> edges.at(places.part(i, parts)))
        .<Selection>map(
            part ->
                new SearchedEdges(
                    number,
                    automaton.restrictTo(
                        part.size() == 0 || (counting && sources == null)
                            ? new EdgeRange(0, 1)
                            : EdgeRange.of(part.hull())),
                    part,
                    sources))
        .toList();
  }

  @Override
  public EdgeCursor open() {
    Iterator<Span> ranges = ranges();
    return Cursors.closing(
        Cursors.numbered(
            Cursors.concat(
                () -> ranges.hasNext() ? automaton.edges(EdgeRange.of(ranges.next())) : null),
            number),
        this::release);
  }

  @Override
  public long count() {
    long count = 0;
    for (Iterator<Span> ranges = ranges(); ranges.hasNext(); ) {
      count += ranges.next().size();
    }
    release();
    return count;
  }

  private void release() {
    if (automaton instanceof StoredAutomaton stored) {
      stored.rows().close();
    }
  }

  /** The selected edges as ranges, in order. The sources are searched for label by label. */
  private Iterator<Span> ranges() {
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
    if (sources == null) {
      return 0;
    }
    double labels = 0;
    for (Span range : edges.ranges()) {
      labels += automaton.labelOf(range.to() - 1) - automaton.labelOf(range.from()) + 1;
    }
    return labels * sources.ranges().size();
  }
}
