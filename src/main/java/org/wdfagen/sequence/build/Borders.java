package org.wdfagen.sequence.build;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.bits.Search;
import org.wdfagen.util.Iterators;

/**
 * Divides the entries among buckets of about equal size, and moves them there in blocks. States
 * that differ only in their first letter share a bucket.
 */
@Internal
public final class Borders implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most words in a block. Small arrays do not fragment a heap. */
  private static final int BLOCK_WORDS = 1 << 15;

  /** The bin and the first word at which each bucket starts. */
  private final int[] bins;

  private final long[] words;

  /**
   * Entries for one bucket: for each bin, its number and its length in one word, then its words.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Block(int bucket, byte[] bytes) {}

  /**
   * Up to {@code wanted} buckets with equal shares of a sample, since the k-mers of genomes are
   * skewed.
   */
  public Borders(SortedEntries sample, int wanted) {
    EntryLayout layout = sample.layout;
    long mask = layout.mask(0, layout.stateLength - 1);
    int[] firstBins = new int[wanted];
    long[] firstWords = new long[wanted];
    double share = (double) sample.size() / wanted;
    int count = 1;
    long passed = 0;
    for (int bin = 0; bin < sample.bins.length; bin++) {
      for (int at = 0; at < sample.bins[bin].length; at += layout.width, passed++) {
        long word = sample.bins[bin][at] & mask;
        if (count < wanted
            && passed >= count * share
            && (bin > firstBins[count - 1] || word > firstWords[count - 1])) {
          firstBins[count] = bin;
          firstWords[count++] = word;
        }
      }
    }
    bins = Arrays.copyOf(firstBins, count);
    words = Arrays.copyOf(firstWords, count);
  }

  public int buckets() {
    return bins.length;
  }

  /** Cuts a set into blocks, a bucket at a time. */
  public Iterator<Block> split(SortedEntries sorted) {
    return Iterators.flatten(
        IntStream.range(0, buckets()).iterator(), bucket -> blocks(sorted, bucket));
  }

  /** Adds the next blocks to a set, until they hold about {@code most} entries or none is left. */
  public static void receive(Iterator<byte[]> blocks, long most, SortedEntries sorted) {
    List<LongBuffer> round = new ArrayList<>();
    int[] lengths = new int[sorted.bins.length];
    long received = 0;
    while (received < most * sorted.layout.width && blocks.hasNext()) {
      LongBuffer block = asWords(blocks.next());
      for (int at = 0; at < block.limit(); at += 1 + (int) block.get(at)) {
        lengths[(int) (block.get(at) >>> Integer.SIZE)] += (int) block.get(at);
        received += (int) block.get(at);
      }
      round.add(block);
    }
    long[][] added = new long[lengths.length][];
    Arrays.setAll(added, bin -> new long[lengths[bin]]);
    for (LongBuffer block : round) {
      while (block.hasRemaining()) {
        long header = block.get();
        int bin = (int) (header >>> Integer.SIZE);
        lengths[bin] -= (int) header;
        block.get(added[bin], lengths[bin], (int) header);
      }
    }
    round.clear();
    sorted.add(added);
  }

  private Iterator<Block> blocks(SortedEntries sorted, int bucket) {
    int width = sorted.layout.width;
    boolean isLast = bucket + 1 == buckets();
    int lastBin = isLast ? sorted.bins.length - 1 : bins[bucket + 1];
    int end = isLast ? sorted.bins[lastBin].length : start(sorted, bucket + 1);
    int[] bin = {bins[bucket]};
    int[] at = {start(sorted, bucket)};
    long[] left = {
      end - at[0] + IntStream.range(bin[0], lastBin).mapToLong(i -> sorted.bins[i].length).sum()
    };
    return Iterators.of(
        () -> {
          if (left[0] == 0) {
            return null;
          }
          byte[] bytes =
              new byte[Long.BYTES * (int) Math.min(BLOCK_WORDS, left[0] + lastBin - bin[0] + 1)];
          LongBuffer block = asWords(bytes);
          while (left[0] > 0 && block.remaining() > width) {
            long[] entries = sorted.bins[bin[0]];
            int length =
                (int)
                    Math.min(
                        Math.min(left[0], entries.length - at[0]),
                        (block.remaining() - 1) / width * width);
            block.put((long) bin[0] << Integer.SIZE | length).put(entries, at[0], length);
            left[0] -= length;
            at[0] += length;
            if (at[0] == entries.length) {
              bin[0]++;
              at[0] = 0;
            }
          }
          // Any words that are left over are zero, which is the header of no entries.
          return new Block(bucket, bytes);
        });
  }

  /** Where a bucket starts within its first bin. */
  private int start(SortedEntries sorted, int bucket) {
    int width = sorted.layout.width;
    long[] entries = sorted.bins[bins[bucket]];
    return width
        * (int)
            Search.first(0, entries.length / width, i -> entries[(int) i * width] >= words[bucket]);
  }

  private static LongBuffer asWords(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }
}
