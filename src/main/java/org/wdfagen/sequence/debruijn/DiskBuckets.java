package org.wdfagen.sequence.debruijn;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wdfagen.util.Iterators;
import org.wdfagen.util.io.SpillStore;

/**
 * Cuts the blocks of a part that is too large for the heap into buckets, on this machine's disk.
 */
public final class DiskBuckets implements AutoCloseable {
  private static final int PAGE_BYTES = 1 << 18;

  private final EntryLayout layout;
  private final long most;
  private final SpillStore received = new SpillStore();
  private final SpillStore cut = new SpillStore();

  /** For buckets of about {@code most} entries. */
  public DiskBuckets(EntryLayout layout, long most) {
    this.layout = layout;
    this.most = most;
  }

  /**
   * The blocks of each bucket, in the order of the buckets. They can be read until this is closed.
   */
  public List<Iterator<byte[]>> cut(Iterator<byte[]> blocks) {
    Sample sample = new Sample();
    List<Supplier<byte[]>> pages = new ArrayList<>();
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    while (blocks.hasNext()) {
      byte[] block = blocks.next();
      sample.add(block);
      page.writeBytes(block);
      if (page.size() >= PAGE_BYTES || !blocks.hasNext()) {
        pages.add(received.add(ByteBuffer.wrap(page.toByteArray())));
        page.reset();
      }
    }
    KmerPartitioner partitioner = sample.partitioner();
    List<List<Supplier<byte[]>>> buckets =
        Stream.<List<Supplier<byte[]>>>generate(ArrayList::new)
            .limit(partitioner.buckets())
            .toList();
    SortBuffer buffer = new SortBuffer(layout, false);
    for (Iterator<byte[]> rest = read(pages); rest.hasNext(); ) {
      KmerPartitioner.receive(rest, most, buffer);
      partitioner
          .split(buffer)
          .forEachRemaining(
              block -> buckets.get(block.bucket()).add(cut.add(ByteBuffer.wrap(block.bytes()))));
    }
    received.close();
    return buckets.stream().map(DiskBuckets::read).toList();
  }

  @Override
  public void close() {
    try (cut) {
      received.close();
    }
  }

  private static Iterator<byte[]> read(List<Supplier<byte[]>> stored) {
    return Iterators.map(stored.iterator(), Supplier::get);
  }

  /** Evenly spaced entries, each as a block of its own. */
  private final class Sample {
    private final long stride = Math.max(1, most / KmerPartitioner.SAMPLES_PER_BUCKET);
    private final List<byte[]> taken = new ArrayList<>();
    private long entries;

    void add(byte[] bytes) {
      int width = layout.width;
      LongBuffer block = KmerPartitioner.asWords(bytes);
      for (int at = 0; at < block.limit(); at += 1 + (int) block.get(at)) {
        long count = (int) block.get(at) / width;
        for (long i = Math.floorMod(-entries, stride); i < count; i += stride) {
          byte[] entry = new byte[Long.BYTES * (1 + width)];
          KmerPartitioner.asWords(entry)
              .put(block.get(at) >>> Integer.SIZE << Integer.SIZE | width)
              .put(1, block, at + 1 + (int) i * width, width);
          taken.add(entry);
        }
        entries += count;
      }
    }

    KmerPartitioner partitioner() {
      SortBuffer buffer = new SortBuffer(layout, false);
      KmerPartitioner.receive(taken.iterator(), Long.MAX_VALUE, buffer);
      return new KmerPartitioner(buffer, Math.toIntExact(entries / most + 1));
    }
  }
}
