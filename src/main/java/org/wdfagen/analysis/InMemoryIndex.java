package org.wdfagen.analysis;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.Objects;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.bits.EliasFano;
import org.wdfagen.util.io.Heap;

/**
 * A Wheeler automaton held in memory, in a few bits an edge. A query takes under a microsecond. It
 * is immutable, and any number of threads may use it.
 *
 * <pre>{@code
 * WheelerNfa index = InMemoryIndex.of(SeededAutomaton.of(1_000_000, 3_000_000, 4, 42));
 * index.match(3, 1, 0);
 * }</pre>
 */
public final class InMemoryIndex implements WheelerNfa, Serializable {
  private static final long serialVersionUID = 1;

  /** One array holds each part of a sequence. */
  private static final double MAX_BYTES = 15e9;

  private final Sizes sizes;
  private final EliasFano positions;
  private final EliasFano targets;

  private InMemoryIndex(Sizes sizes, EliasFano positions, EliasFano targets) {
    this.sizes = sizes;
    this.positions = positions;
    this.targets = targets;
  }

  /**
   * Builds the index in one pass over the edges of an automaton in Wheeler order, such as any
   * {@link WheelerNfa}.
   *
   * @throws org.wdfagen.automaton.UsageException at once if it would not fit in the heap, and if
   *     the edges are not in Wheeler order
   */
  public static InMemoryIndex of(Edges automaton) {
    Sizes sizes = automaton.sizes();
    refuseIf(
        bytes(sizes) > MAX_BYTES,
        "an index in memory holds at most 15 GB, and "
            + sizes
            + " takes more: query the automaton itself");
    Heap.require(bytes(sizes), "an index of " + sizes);
    EliasFano.Builder positions = new EliasFano.Builder(sizes.m(), sizes.n() * sizes.sigma());
    EliasFano.Builder targets = new EliasFano.Builder(sizes.m(), sizes.n());
    EdgeBatch buffer = EdgeBatch.sizedFor(sizes.m(), 1 << 12);
    long[] cells = new long[buffer.capacity()];
    long[] last = new long[2];
    automaton
        .edges()
        .drain(
            buffer,
            batch -> {
              long[] src = batch.srcs();
              int[] label = batch.labels();
              for (int i = 0; i < batch.size(); i++) {
                cells[i] = label[i] * sizes.n() + src[i];
              }
              last[0] = checkRising(cells, batch.size(), last[0], sizes.n() * sizes.sigma());
              last[1] = checkRising(batch.dsts(), batch.size(), last[1], sizes.n());
              positions.addAll(cells, batch.size());
              targets.addAll(batch.dsts(), batch.size());
            });
    return new InMemoryIndex(sizes, positions.build(), targets.build());
  }

  /**
   * Whether {@link #of} would accept an automaton of these sizes, with a given number of such
   * indexes in the heap.
   */
  @Internal
  public static boolean fits(Sizes sizes, int copies) {
    return bytes(sizes) <= MAX_BYTES && Heap.holds(copies * bytes(sizes));
  }

  /** The heap that an index takes. */
  @Internal
  public static long bytes(Sizes sizes) {
    return (long)
        (EliasFano.bytes(sizes.m(), sizes.n() * sizes.sigma())
            + EliasFano.bytes(sizes.m(), sizes.n()));
  }

  private static long checkRising(long[] values, int count, long before, long limit) {
    long signs = (values[0] - before) | (limit - 1 - values[count - 1]);
    for (int i = 1; i < count; i++) {
      signs |= values[i] - values[i - 1];
    }
    refuseIf(signs < 0, "the edges are not in Wheeler order: verify the automaton");
    return values[count - 1];
  }

  @Override
  public Sizes sizes() {
    return sizes;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    long[] next = {sizes.check(range).from()};
    return batch -> {
      batch.reset(0);
      while (next[0] < range.to() && batch.size() < batch.capacity()) {
        Edge edge = edge(next[0]++);
        batch.add(edge.src(), edge.label(), edge.dst());
      }
      return batch.size() > 0;
    };
  }

  @Override
  public Edge edge(long index) {
    long position = positions.get(Objects.checkIndex(index, sizes.m()));
    return new Edge(position % sizes.n(), (int) (position / sizes.n()), targets.get(index));
  }

  @Override
  public long edgesBefore(int label, long src) {
    return positions.countBelow(
        Objects.checkIndex(label, sizes.sigma()) * sizes.n()
            + Objects.checkIndex(src, sizes.n() + 1));
  }

  @Override
  public long edgesEnteringBelow(long state) {
    return targets.countBelow(Objects.checkIndex(state, sizes.n() + 1));
  }

  @Internal
  @Override
  public Navigator navigator() {
    return new Navigator() {
      @Override
      public long edgesBelow(long position) {
        return positions.countBelow(position);
      }

      @Override
      public long position(long edge) {
        return positions.get(edge);
      }

      @Override
      public long edgesEnteringBelow(long state) {
        return targets.countBelow(state);
      }

      @Override
      public long target(long edge) {
        return targets.get(edge);
      }
    };
  }
}
