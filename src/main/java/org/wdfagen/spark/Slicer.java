package org.wdfagen.spark;

import java.util.function.Function;
import org.wdfagen.analysis.ReachablePart;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.Slice;
import org.wdfagen.automaton.SlicedSource;

/** Cuts the rows of a table into slices for tasks. Writing and replaying both use it. */
final class Slicer {
  private final Contents contents;
  private final Function<EdgeRange, Slice> slices;

  private Slicer(Contents contents, Function<EdgeRange, Slice> slices) {
    this.contents = contents;
    this.slices = slices;
  }

  /** For all rows. With {@code reachable}, only the part that the source reaches is kept. */
  static Slicer of(Cluster cluster, Contents contents, boolean reachable) {
    if (contents.numbered()) {
      return of(contents, contents.rows());
    }
    SeededAutomaton drawn = contents.series().draw(0);
    if (!reachable) {
      return new Slicer(contents, rows -> slice(contents, drawn, rows));
    }
    ReachablePart part = ReachablePart.of(drawn);
    Contents kept = contents.keepingOnly(part.family());
    Cluster.Shared<ReachablePart> shared = cluster.share(part, ReachablePart.class);
    return new Slicer(kept, rows -> () -> slice(kept, shared.get(), rows).open());
  }

  /**
   * For some rows of many automata. The driver draws the column counts if the rows are of one
   * automaton, and otherwise each task draws its own.
   */
  static Slicer of(Contents contents, EdgeRange within) {
    Series series = contents.series();
    long id = series.automatonAt(within.from());
    if (id != series.automatonAt(within.to() - 1)) {
      return new Slicer(contents, rows -> () -> series.read(rows));
    }
    SeededAutomaton drawn = series.draw(id);
    return new Slicer(
        contents,
        rows -> {
          Slice slice = drawn.slice(series.edgesIn(id, rows));
          return () -> Cursors.numbered(slice.open(), id);
        });
  }

  /** The contents, with the sizes of the reachable part if that is what is kept. */
  Contents contents() {
    return contents;
  }

  Slice slice(EdgeRange rows) {
    return slices.apply(rows);
  }

  private static Slice slice(Contents contents, SlicedSource source, EdgeRange rows) {
    return contents.shuffled() ? contents.shuffle().slice(source, rows) : source.slice(rows);
  }
}
