package org.wdfagen.analysis;

import java.io.Serializable;
import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Purpose;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Search;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.UsageException;

/**
 * Independent automata numbered from 0, all drawn from one seed: a single automaton, the result of
 * {@code --count}, or a corpus. Their edges, one automaton after another, are the series' rows.
 */
@Internal
public final class Series implements Serializable {
  private static final long serialVersionUID = 1;

  /** Consecutive automata of one family, and the edges that are wanted of each. */
  public record Entry(Family family, long count, EdgeRange range) implements Serializable {
    /** Whole automata. */
    public Entry(Family family, long count) {
      this(family, count, family.allEdges());
    }
  }

  private final List<Entry> entries;
  private final long seed;
  private final Sampler sampler;
  private final int connectedTries;
  private final long[] firstAutomaton;
  private final long[] firstRow;

  /** A series. With {@code connectedTries} above 0, only connected automata are accepted. */
  public Series(List<Entry> entries, long seed, Sampler sampler, int connectedTries) {
    this.entries = List.copyOf(entries);
    this.seed = seed;
    this.sampler = sampler;
    this.connectedTries = connectedTries;
    firstAutomaton = new long[entries.size() + 1];
    firstRow = new long[entries.size() + 1];
    // The rows of a lone automaton are numbered as its edges are.
    firstRow[0] =
        entries.size() == 1 && entries.get(0).count == 1 ? entries.get(0).range.from() : 0;
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      SeededAutomaton.checkDrawable(entry.family);
      if (entry.count < 1 || entry.family.check(entry.range).isEmpty()) {
        throw new UsageException("nothing to generate: use a count ≥ 1 and a range with A < B");
      }
      if (entry.count > (Family.MAX_CELLS - firstRow[i]) / entry.range.size()) {
        throw new UsageException("that is more than 2^62 edges in all: ask for fewer automata");
      }
      firstAutomaton[i + 1] = firstAutomaton[i] + entry.count;
      firstRow[i + 1] = firstRow[i] + entry.count * entry.range.size();
    }
  }

  public List<Entry> entries() {
    return entries;
  }

  public long seed() {
    return seed;
  }

  public Sampler sampler() {
    return sampler;
  }

  public int connectedTries() {
    return connectedTries;
  }

  /** The number of automata. */
  public long size() {
    return firstAutomaton[entries.size()];
  }

  /** The numbers of all rows. */
  public EdgeRange rows() {
    return new EdgeRange(firstRow[0], firstRow[entries.size()]);
  }

  /** The numbers of one automaton's rows. */
  public EdgeRange rowsOf(long automaton) {
    int i = find(firstAutomaton, automaton);
    long size = entries.get(i).range.size();
    long from = firstRow[i] + (automaton - firstAutomaton[i]) * size;
    return new EdgeRange(from, from + size);
  }

  /** One past the last row of the entry that an automaton belongs to. */
  public long endOfEntry(long automaton) {
    return firstRow[find(firstAutomaton, automaton) + 1];
  }

  /** The automaton that a row belongs to. */
  public long automatonAt(long row) {
    int i = find(firstRow, row);
    return firstAutomaton[i] + (row - firstRow[i]) / entries.get(i).range.size();
  }

  /** The entry that an automaton belongs to. */
  public Entry entry(long automaton) {
    return entries.get(find(firstAutomaton, automaton));
  }

  /** The seed that gives an automaton alone. */
  public long seedOf(long automaton) {
    return automaton == 0 ? seed : Purpose.SERIES.seeds(seed).applyAsLong(automaton);
  }

  /** Draws an automaton. */
  public SeededAutomaton draw(long automaton) {
    Family family = entry(automaton).family;
    return connectedTries == 0
        ? SeededAutomaton.of(family, seedOf(automaton), sampler)
        : ConnectedDraw.draw(family, seedOf(automaton), sampler, connectedTries);
  }

  /** The edges of an automaton that some rows hold. */
  public EdgeRange edgesIn(long automaton, EdgeRange rows) {
    EdgeRange own = rowsOf(automaton);
    return own.intersect(rows).relativeTo(own.from() - entry(automaton).range.from());
  }

  /** Streams some rows, drawing each automaton when its turn comes. */
  public EdgeCursor read(EdgeRange rows) {
    return Cursors.concat(
        automatonAt(rows.from()),
        automatonAt(rows.to() - 1) + 1,
        id -> Cursors.numbered(draw(id).edges(edgesIn(id, rows)), id));
  }

  private int find(long[] starts, long value) {
    return (int) Search.first(1, entries.size(), i -> starts[(int) i] > value) - 1;
  }
}
