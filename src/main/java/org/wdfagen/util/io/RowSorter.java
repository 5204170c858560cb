package org.wdfagen.util.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.RadixSort;

/**
 * Sorts rows of longs in bounded memory and linear time. Rows are partitioned by their leading bits
 * into buckets on disk, and each bucket is sorted when it is read.
 */
public final class RowSorter implements AutoCloseable {
  private static final int BUCKET_BITS = 10;
  private static final int PAGE_ROWS = 1 << 11;
  private final SpillStore pages = new SpillStore();
  private final int width;
  private final int leadingBits;
  private final int maxRows;
  private final List<Run> runs = new ArrayList<>();
  private long[] first = new long[0];
  private int held;
  private @Nullable Partitioner partitioner;

  /** Consecutive rows of the result, which are sorted each time that they are asked for. */
  public record Run(int rows, Supplier<long[]> sorted) {}

  /**
   * Starts a sort.
   *
   * @param width the longs of a row, none of them negative
   * @param leadingBits the bits that the first of them takes at most
   * @param maxRows the most rows to sort in memory
   */
  public RowSorter(int width, int leadingBits, int maxRows) {
    this.width = width;
    this.leadingBits = leadingBits;
    this.maxRows = maxRows;
  }

  /** Adds the rows in the first {@code length} longs. */
  public void add(long[] rows, int length) {
    if (partitioner == null && held + length <= maxRows / 4 * width) {
      first = held + length <= first.length ? first : Arrays.copyOf(first, 2 * (held + length));
      System.arraycopy(rows, 0, first, held, length);
      held += length;
      return;
    }
    if (partitioner == null) {
      partitioner = new Partitioner(0, leadingBits);
      partitioner.add(first, held);
      first = new long[0];
    }
    partitioner.add(rows, length);
  }

  /** Ends the input, and gives the runs in order. Any thread may read them. */
  public List<Run> finish() {
    if (partitioner != null) {
      partitioner.finish();
      partitioner = null;
      return runs;
    }
    long[] all = Arrays.copyOf(first, held);
    RadixSort.sort(all, width);
    return List.of(new Run(held / width, () -> all));
  }

  @Override
  public void close() {
    pages.close();
  }

  private static long[] load(List<Supplier<byte[]>> bucket, int length) {
    long[] rows = new long[length];
    LongBuffer filled = LongBuffer.wrap(rows);
    bucket.forEach(page -> filled.put(longs(ByteBuffer.wrap(page.get()))));
    return rows;
  }

  private static LongBuffer longs(ByteBuffer bytes) {
    return bytes.order(ByteOrder.nativeOrder()).asLongBuffer();
  }

  private static long[] load(Supplier<byte[]> page) {
    byte[] bytes = page.get();
    return load(List.of(() -> bytes), bytes.length / Long.BYTES);
  }

  /** Partitions an overfull bucket again, by the first bits in which its rows differ. */
  private void split(List<Supplier<byte[]>> bucket) {
    long[] sample = load(bucket.get(0));
    long[] varying = new long[width];
    for (Supplier<byte[]> page : bucket) {
      long[] rows = load(page);
      for (int i = 0; i < rows.length; i++) {
        varying[i % width] |= rows[i] ^ sample[i % width];
      }
    }
    OptionalInt word = IntStream.range(0, width).filter(w -> varying[w] != 0).findFirst();
    if (word.isEmpty()) {
      bucket.forEach(page -> runs.add(new Run(load(page).length / width, () -> load(page))));
      return;
    }
    Partitioner finer = new Partitioner(word.getAsInt(), BitWidth.of(varying[word.getAsInt()]));
    bucket.stream().map(RowSorter::load).forEach(rows -> finer.add(rows, rows.length));
    finer.finish();
  }

  private final class Partitioner {
    private final int word;
    private final int shift;
    private final long[][] open = new long[1 << BUCKET_BITS][PAGE_ROWS * width];
    private final int[] used = new int[open.length];
    private final long[] sizes = new long[open.length];
    private final List<List<Supplier<byte[]>>> buckets = new ArrayList<>();
    private final ByteBuffer page = ByteBuffer.allocate(Long.BYTES * PAGE_ROWS * width);

    Partitioner(int word, int bits) {
      this.word = word;
      shift = Math.max(0, bits - BUCKET_BITS);
      IntStream.range(0, open.length).forEach(b -> buckets.add(new ArrayList<>()));
    }

    void add(long[] rows, int length) {
      for (int at = 0; at < length; at += width) {
        int b = (int) (rows[at + word] >>> shift) & ((1 << BUCKET_BITS) - 1);
        long[] target = open[b];
        int end = used[b];
        target[end] = rows[at];
        for (int w = 1; w < width; w++) {
          target[end + w] = rows[at + w];
        }
        used[b] = end + width;
        if (end + width == target.length) {
          flush(b);
        }
      }
    }

    void finish() {
      for (int b = 0; b < open.length; b++) {
        flush(b);
        open[b] = new long[0];
      }
      for (int b = 0; b < open.length; b++) {
        List<Supplier<byte[]>> bucket = buckets.get(b);
        if (sizes[b] / width > maxRows) {
          split(bucket);
        } else if (sizes[b] > 0) {
          int length = (int) sizes[b];
          runs.add(new Run(length / width, () -> sorted(load(bucket, length))));
        }
      }
    }

    private long[] sorted(long[] rows) {
      RadixSort.sort(rows, width);
      return rows;
    }

    private void flush(int b) {
      if (used[b] > 0) {
        longs(page.clear()).put(open[b], 0, used[b]);
        buckets.get(b).add(pages.add(page.limit(Long.BYTES * used[b])));
        sizes[b] += used[b];
        used[b] = 0;
      }
    }
  }
}
