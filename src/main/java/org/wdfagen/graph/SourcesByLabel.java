package org.wdfagen.graph;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Varint;
import org.wdfagen.util.io.SpillStore;

/**
 * The sources of edges, grouped by a label from 0 to 255, in bounded memory. It turns label order
 * into source order and back with no sort, since each label's sources ascend in both.
 */
public final class SourcesByLabel implements AutoCloseable {
  private static final int PAGE_BYTES = 1 << 14;
  private static final int WINDOW_STATES = 1 << 12;

  /** Receives each state in turn. */
  @FunctionalInterface
  public interface StateVisitor {
    /** The labels of the state's out-edges are {@code labels[from..to-1]}, ascending. */
    void visit(byte[] labels, int from, int to);
  }

  private final SpillStore store = new SpillStore();
  private final Sources[] lists = new Sources[256];

  /** Adds an edge, whose source is not below any that its label has so far. */
  public void add(int label, long source) {
    if (lists[label] == null) {
      lists[label] = new Sources();
    }
    lists[label].add(source);
  }

  /** The labels that have a source. */
  public BitSet labels() {
    BitSet used = new BitSet();
    for (int label = 0; label < lists.length; label++) {
      used.set(label, lists[label] != null);
    }
    return used;
  }

  /** Passes on the sources of one of those labels, in order. */
  public void forEach(int label, LongConsumer action) {
    for (Reader reader = new Reader(label); reader.source < Long.MAX_VALUE; reader.advance()) {
      action.accept(reader.source);
    }
  }

  /** Visits the states {@code 0..n-1}. The labels' sources are merged a window at a time. */
  public void forEachState(long n, StateVisitor visitor) {
    List<Reader> readers = labels().stream().mapToObj(Reader::new).toList();
    int[] entries = new int[WINDOW_STATES];
    byte[] labels = new byte[WINDOW_STATES];
    for (long base = 0; base < n; base += WINDOW_STATES) {
      int[] ends = new int[WINDOW_STATES + 1];
      int count = 0;
      for (Reader reader : readers) {
        for (; reader.source < base + WINDOW_STATES; reader.advance()) {
          entries = count < entries.length ? entries : Arrays.copyOf(entries, 2 * count);
          entries[count++] = (int) (reader.source - base) << Byte.SIZE | reader.label;
          ends[(int) (reader.source - base) + 1]++;
        }
      }
      RadixSort.accumulate(ends);
      labels = labels.length < count ? new byte[entries.length] : labels;
      for (int i = 0; i < count; i++) {
        labels[ends[entries[i] >>> Byte.SIZE]++] = (byte) entries[i];
      }
      for (int state = 0; state < Math.min(WINDOW_STATES, n - base); state++) {
        visitor.visit(labels, state == 0 ? 0 : ends[state - 1], ends[state]);
      }
    }
  }

  @Override
  public void close() {
    store.close();
  }

  /** The gaps between one label's sources. */
  private final class Sources {
    private final List<Supplier<byte[]>> fullPages = new ArrayList<>();
    private final byte[] page = new byte[PAGE_BYTES + Varint.MAX_BYTES];
    private int used;
    private long last;

    void add(long source) {
      used = Varint.put(source - last, page, used);
      last = source;
      if (used >= PAGE_BYTES) {
        fullPages.add(store.add(ByteBuffer.wrap(page, 0, used)));
        used = 0;
      }
    }

    byte[] page(int index) {
      return index < fullPages.size() ? fullPages.get(index).get() : Arrays.copyOf(page, used);
    }
  }

  /** Reads one label's sources back. After the last, its source is the largest long. */
  private final class Reader {
    private final int label;
    private long source;
    private int pages;
    private byte[] page = new byte[0];
    private Varint gaps = new Varint(page, 0);

    Reader(int label) {
      this.label = label;
      advance();
    }

    void advance() {
      if (gaps.skip(0) == page.length && pages <= lists[label].fullPages.size()) {
        page = lists[label].page(pages++);
        gaps = new Varint(page, 0);
      }
      source = gaps.skip(0) < page.length ? source + gaps.next() : Long.MAX_VALUE;
    }
  }
}
