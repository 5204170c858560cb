package org.wdfagen.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.Search;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.RowSorter;

/** Edges sorted by (automaton, label, src, dst) in bounded memory, readable any number of times. */
public final class SortedEdges implements AutoCloseable {
  private static final int MAX_ROWS = 1 << 21;
  private static final int AUTOMATON = 0;
  private static final int LABEL = 1;
  private static final int SRC = 2;
  private static final int DST = 3;

  /** The largest automaton number, label and state. No value may be negative. */
  public record Bounds(long automaton, int label, long state) implements Serializable {
    /** For one graph. */
    public static Bounds of(Sizes sizes) {
      return new Bounds(0, sizes.sigma() - 1, sizes.n() - 1);
    }
  }

  /** A batch, and room for its edges as packed rows. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Slot(EdgeBatch batch, long[] rows) {}

  // The four fields are packed into as few longs as their bounds allow, which is mostly one.
  private final int[] words = new int[DST + 1];
  private final int[] shifts = new int[DST + 1];
  private final long[] masks = new long[DST + 1];
  private final int width;
  private final RowSorter sorter;
  private final List<RowSorter.Run> runs;

  /** Reads and sorts a stream. */
  public SortedEdges(EdgeCursor unsorted, Bounds bounds) {
    this(unsorted, bounds, MAX_ROWS);
  }

  /** Sorts with at most a given number of rows in memory at once. */
  public SortedEdges(EdgeCursor unsorted, Bounds bounds, int maxRows) {
    this(unsorted, batch -> {}, 1, bounds, maxRows);
  }

  /**
   * Sorts a stream under new names. Renaming is most of that work, so large graphs use every core
   * for it.
   */
  public SortedEdges(EdgeCursor unsorted, Renaming names, Sizes sizes) {
    this(
        unsorted,
        names::rename,
        sizes.m() > MAX_ROWS ? OrderedTasks.allCores() : 1,
        Bounds.of(sizes),
        MAX_ROWS);
  }

  private SortedEdges(
      EdgeCursor unsorted, Consumer<EdgeBatch> edit, int threads, Bounds bounds, int maxRows) {
    long[] largest = {bounds.automaton, bounds.label, bounds.state, bounds.state};
    int wordsAfter = 0;
    int taken = 0;
    for (int field = DST; field >= 0; field--) {
      int bits = BitWidth.of(largest[field]);
      if (taken + bits >= Long.SIZE) {
        wordsAfter++;
        taken = 0;
      }
      words[field] = wordsAfter;
      shifts[field] = taken;
      masks[field] = (1L << bits) - 1;
      taken += bits;
    }
    width = wordsAfter + 1;
    Arrays.setAll(words, field -> width - 1 - words[field]);
    sorter = new RowSorter(width, taken, maxRows);
    // A small graph has few edges, and many may be sorted one after another.
    int capacity = (int) Math.min(threads == 1 ? 1 << 11 : 1 << 14, bounds.state + 1);
    List<Slot> slots =
        Stream.generate(() -> new Slot(new EdgeBatch(capacity), new long[capacity * width]))
            .limit(threads == 1 ? 1 : threads + 4)
            .toList();
    OrderedTasks.Factory<Slot> packing =
        index -> {
          Slot slot = slots.get((int) (index % slots.size()));
          return unsorted.next(slot.batch) ? () -> pack(slot, edit) : null;
        };
    try (unsorted;
        OrderedTasks<Slot> packed = new OrderedTasks<>(threads, slots.size(), packing)) {
      for (Slot slot = packed.next(); slot != null; slot = packed.next()) {
        sorter.add(slot.rows, slot.batch.size() * width);
      }
    }
    runs = sorter.finish();
  }

  /** Streams a range of the sorted edges, and frees them when the stream is closed. */
  public EdgeCursor once(EdgeRange places) {
    return Cursors.closing(edges(places), this::close);
  }

  /** Streams all edges in order. */
  public EdgeCursor edges() {
    return new Reader(0);
  }

  /** Streams a range of the sorted edges. */
  public EdgeCursor edges(EdgeRange places) {
    int run = 0;
    long before = 0;
    while (run < runs.size() && before + runs.get(run).rows() <= places.from()) {
      before += runs.get(run++).rows();
    }
    return Cursors.window(new Reader(run), places.relativeTo(before));
  }

  @Override
  public void close() {
    sorter.close();
  }

  private Slot pack(Slot slot, Consumer<EdgeBatch> edit) {
    EdgeBatch batch = slot.batch;
    long[] rows = slot.rows;
    edit.accept(batch);
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    Arrays.fill(rows, 0);
    int size = batch.size();
    pack(size, rows, SRC, src);
    pack(size, rows, DST, dst);

    for (int i = 0; i < size; i++) {
      rows[i * width + words[LABEL]] |= (long) label[i] << shifts[LABEL];
    }
    for (int i = 0; i < size && batch.automaton() != 0; i++) {
      rows[i * width + words[AUTOMATON]] |= batch.automaton() << shifts[AUTOMATON];
    }
    return slot;
  }

  private void pack(int size, long[] rows, int field, long[] values) {
    int shift = shifts[field];
    int at = words[field];
    for (int i = 0; i < size; i++, at += width) {
      rows[at] |= values[i] << shift;
    }
  }

  private void unpack(int size, long[] rows, int from, int field, long[] values) {
    int shift = shifts[field];
    long mask = masks[field];
    int at = from + words[field];
    for (int i = 0; i < size; i++, at += width) {
      values[i] = rows[at] >>> shift & mask;
    }
  }

  private long field(long[] rows, int at, int field) {
    return rows[at + words[field]] >>> shifts[field] & masks[field];
  }

  /** While one run is read, other threads sort the next two. */
  private final class Reader implements EdgeCursor {
    private final OrderedTasks<long[]> sortedRuns;
    private long[] rows = new long[0];
    private int at;

    Reader(int firstRun) {
      sortedRuns =
          new OrderedTasks<>(
              runs.size() == 1 ? 1 : 2,
              2,
              i -> firstRun + i < runs.size() ? runs.get(firstRun + (int) i).sorted() : null);
    }

    @Override
    public void close() {
      sortedRuns.close();
    }

    @Override
    public boolean next(EdgeBatch batch) {
      while (at == rows.length) {
        long[] run = sortedRuns.next();
        if (run == null) {
          return false;
        }
        rows = run;
        at = 0;
      }
      long automaton = field(rows, at, AUTOMATON);
      int size =
          (int)
              Search.first(
                  0,
                  Math.min(batch.capacity(), (rows.length - at) / width),
                  i -> field(rows, at + (int) i * width, AUTOMATON) > automaton);
      batch.reset(size);
      batch.setAutomaton(automaton);
      unpack(size, rows, at, LABEL, batch.srcs());
      long[] wide = batch.srcs();
      int[] labels = batch.labels();
      for (int i = 0; i < size; i++) {
        labels[i] = (int) wide[i];
      }
      unpack(size, rows, at, SRC, batch.srcs());
      unpack(size, rows, at, DST, batch.dsts());
      at += size * width;
      return true;
    }
  }
}
