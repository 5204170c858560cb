package org.wdfagen.job.spark.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.util.Iterators;

/**
 * The selected edges of one automaton in Wheeler order, located by rank and select queries with no
 * scan.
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
  static final double SEARCH_COST = 1 << 12;

  /** Reading this many edges costs less than searching among them. */
  private static final int FEW_EDGES = 1 << 16;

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
    if (conditions.onlySelfLoops()) {
      edges = nearSelfLoops(automaton, edges);
    }
    RangeSet wanted = conditions.sources().and(states);
    SearchedEdges selection =
        new SearchedEdges(number, automaton, edges, wanted.equals(states) ? null : wanted);
    if (selection.sources == null
        || selection.labels() * wanted.ranges().size() > DRIVER_SEARCHES) {
      return selection;
    }
    List<Span> found = new ArrayList<>();
    selection.ranges().forEachRemaining(found::add);
    return new SearchedEdges(number, automaton, RangeSet.of(found), null);
  }

  /**
   * Leaves out edges that cannot be self-loops. The targets of a label's edges lie in an interval,
   * so only the edges with a source in it remain. Their targets lie in a narrower interval, and so
   * on.
   */
  private static RangeSet nearSelfLoops(Drawn automaton, RangeSet edges) {
    if (new SearchedEdges(0, automaton, edges, null).labels() > DRIVER_SEARCHES) {
      return edges;
    }
    List<Span> kept = new ArrayList<>();
    for (Span own : edges.ranges().stream().flatMap(range -> byLabel(automaton, range)).toList()) {
      Span near = own;
      long before = Long.MAX_VALUE;
      while (near.size() > FEW_EDGES && near.size() < before - before / 4) {
        before = near.size();
        int label = automaton.labelOf(near.from());
        long firstDst = automaton.edge(near.from()).dst();
        long lastDst = automaton.edge(near.to() - 1).dst();
        near =
            near.intersect(
                new Span(
                    automaton.edgesBefore(label, firstDst),
                    automaton.edgesBefore(label, lastDst + 1)));
      }
      kept.add(near);
    }
    return RangeSet.of(kept);
  }

  /** The parts of a range that each have one label. */
  private static Stream<Span> byLabel(Drawn automaton, Span range) {
    return IntStream.rangeClosed(automaton.labelOf(range.from()), automaton.labelOf(range.to() - 1))
        .mapToObj(
            label ->
                range.intersect(
                    new Span(automaton.labelStart(label), automaton.labelStart(label + 1))))
        .filter(own -> !own.isEmpty());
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

  @Override
  public double work(Need need) {
    double searches = sources == null ? 0 : labels() * sources.ranges().size();
    double read =
        need == Need.COUNT
            ? 0
            : need == Need.SUMMARIES
                ? Math.min((double) rows(), 2 * SEARCH_COST * Math.max(labels(), searches))
                : (double) rows();
    automaton.release();
    return read + searches * SEARCH_COST;
  }

  /**
   * In Wheeler order, a label's least and greatest sources and targets are in its first and last
   * edges.
   */
  @Override
  public Stream<LabelSummary> summaries() {
    if (work(Need.SUMMARIES) >= work(Need.ROWS)) {
      return Selection.super.summaries();
    }
    Iterator<Span> ranges = ranges();
    return Stream.generate(ranges::hasNext)
        .takeWhile(more -> more)
        .flatMap(more -> byLabel(automaton, ranges.next()))
        .map(
            own ->
                new LabelSummary(
                    number, own.size(), automaton.edge(own.from()), automaton.edge(own.to() - 1)))
        .onClose(automaton::release);
  }

  @Override
  public List<Selection> split(int cores, Need need) {
    int parts = Selection.parts(work(need), cores, edges.size());
    Span places = new Span(0, edges.size());
    return IntStream.range(0, parts)
        .mapToObj(i -> edges.at(places.part(i, parts)))
        .<Selection>map(
            part ->
                new SearchedEdges(
                    number,
                    automaton.restrictTo(
                        part.size() == 0
                            ? new EdgeRange(0, 1)
                            : EdgeRange.of(
                                (need == Need.COUNT && sources == null
                                        ? part.at(new Span(0, 1))
                                        : part)
                                    .hull())),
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
        automaton::release);
  }

  @Override
  public long count() {
    long count = 0;
    for (Iterator<Span> ranges = ranges(); ranges.hasNext(); ) {
      count += ranges.next().size();
    }
    automaton.release();
    return count;
  }

  /** The selected edges as ranges, in order. The sources are searched for label by label. */
  private Iterator<Span> ranges() {
    if (sources == null) {
      return edges.ranges().iterator();
    }
    RangeSet wanted = sources;
    Deque<Span> unsearched = new ArrayDeque<>(edges.ranges());
    Deque<Span> found = new ArrayDeque<>();
    return Iterators.of(
        () -> {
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
          return found.poll();
        });
  }

  /** The number of labels that each range of edges spans, summed over the ranges. */
  private double labels() {
    double labels = 0;
    for (Span range : edges.ranges()) {
      labels += automaton.labelOf(range.to() - 1) - automaton.labelOf(range.from()) + 1;
    }
    return labels;
  }
}
