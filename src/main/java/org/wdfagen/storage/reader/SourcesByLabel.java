package org.wdfagen.storage.reader;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.wdfagen.bits.Varint;
import org.wdfagen.util.io.SpillStore;

/**
 * Groups ascending sources by their label byte, in bounded memory. Each label keeps the gaps
 * between its sources, so nothing has to be sorted.
 */
final class SourcesByLabel implements AutoCloseable {
  private static final int PAGE_BYTES = 1 << 14;

  private final SpillStore store = new SpillStore();
  private final Sources[] lists = new Sources[256];

  void add(int label, long source) {
    if (lists[label] == null) {
      lists[label] = new Sources();
    }
    lists[label].add(source);
  }

  /** The labels that have a source. */
  BitSet labels() {
    BitSet used = new BitSet();
    for (int label = 0; label < lists.length; label++) {
      used.set(label, lists[label] != null);
    }
    return used;
  }

  /** Passes on the sources of one of those labels, in order. */
  void forEach(int label, LongConsumer action) {
    Sources list = lists[label];
    long source = 0;
    for (Supplier<byte[]> page : list.fullPages) {
      source = decode(page.get(), source, action);
    }
    decode(Arrays.copyOf(list.page, list.used), source, action);
  }

  @Override
  public void close() {
    store.close();
  }

  /** Passes on the sources that follow a given one, and returns the last. */
  private static long decode(byte[] page, long before, LongConsumer action) {
    long source = before;
    for (Varint gaps = new Varint(page, 0); gaps.skip(0) < page.length; ) {
      source += gaps.next();
      action.accept(source);
    }
    return source;
  }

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
  }
}
