package org.wdfagen.graph;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.bits.Varint;
import org.wdfagen.io.Pages;

/** Batches of edges put aside as varint differences, and read back in their order. */
@Internal
public final class Spool implements AutoCloseable {
  private static final int PAGE_BYTES = 1 << 18;
  private final Pages pages = new Pages();
  private final List<Supplier<byte[]>> finished = new ArrayList<>();
  private byte[] open = new byte[0];
  private int used;

  /** A batch as bytes, for {@link #decode}. */
  public static byte[] encode(EdgeBatch batch) {
    byte[] bytes = new byte[room(batch)];
    return Arrays.copyOf(bytes, encode(batch, bytes, 0));
  }

  /** The edges of blocks that each hold one or more encoded batches. */
  public static EdgeCursor decode(Iterator<byte[]> blocks) {
    return new Reader(blocks);
  }

  /** Appends a batch. */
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
    return Varint.MAX_BYTES * (2 + 3 * batch.size());
  }

  private static int encode(EdgeBatch batch, byte[] out, int from) {
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    int at = Varint.put(batch.automaton(), out, Varint.put(batch.size(), out, from));
    for (int i = 0; i < batch.size(); i++) {
      at = Varint.putSigned(src[i] - (i == 0 ? 0 : src[i - 1]), out, at);
      at = Varint.putSigned((long) label[i] - (i == 0 ? 0 : label[i - 1]), out, at);
      at = Varint.putSigned(dst[i] - (i == 0 ? 0 : dst[i - 1]), out, at);
    }
    return at;
  }

  private static final class Reader implements EdgeCursor {
    private final Iterator<byte[]> blocks;
    private Varint in = new Varint(new byte[0], 0);
    private int end;
    private int left;
    private long automaton;
    private long src;
    private long label;
    private long dst;

    Reader(Iterator<byte[]> blocks) {
      this.blocks = blocks;
    }

    @Override
    public boolean next(EdgeBatch batch) {
      while (left == 0) {
        if (in.skip(0) < end) {
          left = (int) in.next();
          automaton = in.next();
          src = 0;
          label = 0;
          dst = 0;
        } else if (blocks.hasNext()) {
          byte[] block = blocks.next();
          in = new Varint(block, 0);
          end = block.length;
        } else {
          return false;
        }
      }
      int size = Math.min(left, batch.capacity());
      left -= size;
      batch.reset(size);
      batch.setAutomaton(automaton);
      long[] srcs = batch.srcs();
      int[] labels = batch.labels();
      long[] dsts = batch.dsts();
      for (int i = 0; i < size; i++) {
        src += in.nextSigned();
        label += in.nextSigned();
        dst += in.nextSigned();
        srcs[i] = src;
        labels[i] = (int) label;
        dsts[i] = dst;
      }
      return true;
    }
  }
}
