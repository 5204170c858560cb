package org.wdfagen.storage.table.read;

import java.util.function.ToLongFunction;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * An automaton of a table, with random access through the page index. Queries by target need the
 * Wheeler order. If only some of its edges are stored, every answer is clamped to those.
 *
 * @param rows the table's rows
 * @param sizes the sizes of the whole automaton
 * @param stored the edges that can be read
 * @param shift what is added to an edge's number to give its row
 */
public record StoredAutomaton(StoredRows rows, Sizes sizes, EdgeRange stored, long shift)
    implements Drawn {
  public static StoredAutomaton of(StoredRows rows, TableSpec spec, long id) {
    EdgeRange stored = spec.range(id);
    return new StoredAutomaton(
        rows, spec.sizes(id), stored, spec.stored().rowsOf(id).from() - stored.from());
  }

  /** The same automaton, read through another handle on its table's rows. */
  public StoredAutomaton with(StoredRows others) {
    return new StoredAutomaton(others, sizes, stored, shift);
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    if (!sizes.check(range).intersect(stored).equals(range)) {
      throw new UsageException(
          "the table holds only the edges " + stored + ", not " + range + ": generate the others");
    }
    return Cursors.numbered(rows.open(range.relativeTo(-shift)), 0);
  }

  @Override
  public long edgesBefore(int label, long src) {
    return ask(queries -> queries.edgesBelow(label * sizes.n() + src));
  }

  @Override
  public long edgesEnteringBelow(long state) {
    return ask(queries -> queries.edgesEnteringBelow(state));
  }

  @Override
  public long labelStart(int label) {
    return edgesBefore(label, 0);
  }

  @Override
  public int labelOf(long edge) {
    return (int) ask(queries -> queries.reader.get("label", edge + shift));
  }

  @Override
  public StoredAutomaton restrictTo(EdgeRange range) {
    return new StoredAutomaton(rows.around(range.relativeTo(-shift)), sizes, range, shift);
  }

  @Override
  public void release() {
    rows.close();
  }

  /** A batch never spans two files. */
  @Override
  public boolean isSeekable() {
    return false;
  }

  @Override
  public Navigator navigator() {
    return new Queries();
  }

  private long ask(ToLongFunction<Queries> query) {
    try (Queries queries = new Queries()) {
      return query.applyAsLong(queries);
    }
  }

  private final class Queries implements Navigator {
    private final StoredRows.Reader reader = rows.borrow();
    private final EdgeRange all = stored.relativeTo(-shift);
    private long lastLabel = -1;
    private EdgeRange lastColumn = all;

    @Override
    public long edgesBelow(long position) {
      long label = position / sizes.n();
      if (position % sizes.n() == 0) {
        return (label == 0
                ? all.from()
                : label == sizes.sigma() ? all.to() : reader.lowerBound("label", label, all))
            - shift;
      }
      if (label != lastLabel) {
        long from = reader.lowerBound("label", label, all);
        lastColumn =
            new EdgeRange(
                from, reader.lowerBound("label", label + 1, new EdgeRange(from, all.to())));
        lastLabel = label;
      }
      return reader.lowerBound("src", position % sizes.n(), lastColumn) - shift;
    }

    @Override
    public long position(long edge) {
      return reader.get("label", edge + shift) * sizes.n() + reader.get("src", edge + shift);
    }

    @Override
    public long edgesEnteringBelow(long state) {
      return (state == 0
              ? all.from()
              : state == sizes.n() ? all.to() : reader.lowerBound("dst", state, all))
          - shift;
    }

    @Override
    public long target(long edge) {
      return reader.get("dst", edge + shift);
    }

    @Override
    public void close() {
      rows.giveBack(reader);
    }
  }
}
