package org.wdfagen.graph;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Varint;
import org.wdfagen.util.io.SpillStore;

/** Buffers batches of edges, delta-encoded and spilled to disk, to be read back in their order. */
public final class EdgeSpool implements AutoCloseable {
  private static final int PAGE_BYTES = 1 << 18;

  private final SpillStore pages = new SpillStore();
  private final List<Supplier<byte[]>> finished = new ArrayList<>();
  private byte[] open = new byte[0];
  private int used;

  /** Encodes a non-empty batch, for {@link #decode}. */
  public static byte[] encode(EdgeBatch batch) {
    byte[] bytes = new byte[room(batch)];
    return Arrays.copyOf(bytes, encode(batch, bytes, 0));
  }

  /** The edges of blocks that each hold one or more encoded batches. */
  public static EdgeCursor decode(Iterator<byte[]> blocks) {
    return new Reader(blocks);
  }

  /** Appends a batch that is not empty. */
  public void add(EdgeBatch batch) {
    open = used + room(batch) <= open.length ? open : Arrays.copyOf(open, 2 * used + room(batch));
    used = encode(batch, open, used);
    if (used >= PAGE_BYTES) {
      finished.add(pages.add(ByteBuffer.wrap(open, 0, used)));
      used = 0;
    }
  }

  /** Streams what has been added so far. */
  public EdgeCursor edges() {
    byte[] last = Arrays.copyOf(open, used);
    return decode(
        Stream.concat(List.copyOf(finished).stream(), Stream.<Supplier<byte[]>>of(() -> last))
            .map(Supplier::get)
            .iterator());
  }

  @Override
  public void close() {
    pages.close();
  }

  private static int room(EdgeBatch batch) {
    return 6 * Varint.MAX_BYTES + 3 * Long.BYTES * batch.size();
  }

  private static int encode(EdgeBatch batch, byte[] out, int from) {
    int size = batch.size();
    int[] labels = batch.labels();
    long[] column = new long[size];
    for (int i = 0; i < size; i++) {
      column[i] = labels[i];
    }
    int at =
        encode(column, size, out, Varint.put(batch.automaton(), out, Varint.put(size, out, from)));
    return encode(batch.dsts(), size, out, encode(batch.srcs(), size, out, at));
  }

  /** Stores a column's deltas at one fixed width, which is faster than a varint for each. */
  private static int encode(long[] values, int size, byte[] out, int from) {
    long all = 0;
    for (int i = 1; i < size; i++) {
      all |= zigzag(values[i] - values[i - 1]);
    }
    int width = (BitWidth.of(all) + 7) / Byte.SIZE;
    int at = Varint.put(width, out, Varint.putSigned(values[0], out, from));
    for (int i = 1; i < size && width > 0; i++) {
      Lanes.set(out, at + (i - 1) * width, zigzag(values[i] - values[i - 1]));
    }
    return at + (size - 1) * width;
  }

  private static long zigzag(long value) {
    return (value << 1) ^ (value >> 63);
  }

  private static final class Reader implements EdgeCursor {
    private final Iterator<byte[]> blocks;
    private byte[] block = new byte[0];
    private Varint in = new Varint(block, 0);
    private int end;
    private long automaton;
    private long[][] columns = new long[3][0];
    private int size;
    private int next;

    Reader(Iterator<byte[]> blocks) {
      this.blocks = blocks;
    }

    @Override
    public boolean next(EdgeBatch batch) {
      while (next == size) {
        if (in.skip(0) < end) {
          decodeBatch();
        } else if (blocks.hasNext()) {
          byte[] bytes = blocks.next();
          end = bytes.length;
          block = Arrays.copyOf(bytes, end + Long.BYTES);
          in = new Varint(block, 0);
        } else {
          return false;
        }
      }
      int count = Math.min(size - next, batch.capacity());
      batch.reset(count);
      batch.setAutomaton(automaton);
      int[] labels = batch.labels();
      long[] wide = columns[0];
      for (int i = 0; i < count; i++) {
        labels[i] = (int) wide[next + i];
      }
      System.arraycopy(columns[1], next, batch.srcs(), 0, count);
      System.arraycopy(columns[2], next, batch.dsts(), 0, count);
      next += count;
      return true;
    }

    private void decodeBatch() {
      size = (int) in.next();
      automaton = in.next();
      next = 0;
      columns = columns[0].length < size ? new long[3][size] : columns;
      for (long[] column : columns) {
        long first = in.nextSigned();
        int width = (int) in.next();
        decodeColumn(block, in.skip((size - 1) * width), width, first, column, size);
      }
    }

    private static void decodeColumn(
        byte[] bytes, int at, int width, long first, long[] column, int size) {
      if (width == 0) {
        Arrays.fill(column, 0, size, first);
        return;
      }
      long mask = -1L >>> (Long.SIZE - Byte.SIZE * width);
      long value = first;
      column[0] = first;
      for (int i = 1; i < size; i++) {
        long coded = Lanes.get(bytes, at + (i - 1) * width) & mask;
        value += (coded >>> 1) ^ -(coded & 1);
        column[i] = value;
      }
    }
  }
}
