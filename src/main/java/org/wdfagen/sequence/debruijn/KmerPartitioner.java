package org.wdfagen.sequence.debruijn;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.wdfagen.bits.Search;
import org.wdfagen.util.Iterators;

/**
 * Divides the entries among buckets of about equal size, and moves them there in blocks. States
 * that differ only in their first letter share a bucket.
 */
public final class KmerPartitioner implements Serializable {
  private static final long serialVersionUID = 1;

  /** A sample of this many entries for each bucket makes their sizes differ by about 5%. */
  public static final int SAMPLES_PER_BUCKET = 400;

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
  public KmerPartitioner(SortBuffer unsorted, int wanted) {
    EntryLayout layout = unsorted.layout;
    SortedEntries sample = new SortedEntries(layout);
    sample.add(unsorted, true);
    long mask = layout.mask(0, layout.stateLength - 1);
    int[] firstBins = new int[wanted];
    long[] firstWords = new long[wanted];
    double share = (double) sample.size() / wanted;
    int count = 1;
    long passed = 0;
    for (int bin = 0; bin < sample.bins.length; bin++) {
      for (int at = 0; at < sample.bins[bin].length(); at += layout.width, passed++) {
        long word = sample.bins[bin].words()[sample.bins[bin].from() + at] & mask;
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

  /** Cuts a buffer into blocks, a bucket at a time. */
  public Iterator<Block> split(SortBuffer buffer) {
    return Iterators.flatten(
        IntStream.range(0, buckets()).iterator(), bucket -> blocks(buffer, bucket));
  }

  /**
   * Replaces the entries of a buffer by those of the next blocks, until they hold about {@code
   * most} or none is left.
   */
  public static void receive(Iterator<byte[]> blocks, long most, SortBuffer buffer) {
    int width = buffer.layout.width;
    List<LongBuffer> received = new ArrayList<>();
    int[] places = new int[buffer.bins.length];
    for (long entries = 0; entries < most && blocks.hasNext(); ) {
      LongBuffer block = asWords(blocks.next());
      for (int at = 0; at < block.limit(); at += 1 + (int) block.get(at)) {
        places[(int) (block.get(at) >>> Integer.SIZE)] += (int) block.get(at) / width;
        entries += (int) block.get(at) / width;
      }
      received.add(block);
    }
    buffer.layOut(new int[][] {places});
    for (LongBuffer block : received) {
      while (block.hasRemaining()) {
        long header = block.get();
        int bin = (int) (header >>> Integer.SIZE);
        block.get(buffer.bins[bin].words(), places[bin], (int) header);
        places[bin] += (int) header;
      }
    }
  }

  private Iterator<Block> blocks(SortBuffer buffer, int bucket) {
    int width = buffer.layout.width;
    boolean isLast = bucket + 1 == buckets();
    int lastBin = isLast ? buffer.bins.length - 1 : bins[bucket + 1];
    int start = start(buffer, bucket);
    int end = isLast ? buffer.bins[lastBin].to() : start(buffer, bucket + 1);
    int[] bin = {bins[bucket]};
    int[] at = {start};
    IntUnaryOperator endOf = number -> number == lastBin ? end : buffer.bins[number].to();
    long[] left = {
      IntStream.rangeClosed(bin[0], lastBin)
          .mapToLong(i -> endOf.applyAsInt(i) - (i == bin[0] ? start : buffer.bins[i].from()))
          .sum()
    };
    return Iterators.of(
        () -> {
          if (left[0] == 0) {
            return null;
          }
          byte[] bytes =
              new byte[Long.BYTES * (int) Math.min(BLOCK_WORDS, left[0] + lastBin - bin[0] + 1)];
          for (LongBuffer block = asWords(bytes); left[0] > 0 && block.remaining() > width; ) {
            int length =
                Math.min(endOf.applyAsInt(bin[0]) - at[0], (block.remaining() - 1) / width * width);
            block
                .put((long) bin[0] << Integer.SIZE | length)
                .put(buffer.bins[bin[0]].words(), at[0], length);
            left[0] -= length;
            at[0] += length;
            if (left[0] > 0 && at[0] == endOf.applyAsInt(bin[0])) {
              at[0] = buffer.bins[++bin[0]].from();
            }
          }
          // Any words that are left over are zero, which is the header of no entries.
          return new Block(bucket, bytes);
        });
  }

  /** The word at which a bucket starts. Only the bins in which one starts need to be sorted. */
  private int start(SortBuffer buffer, int bucket) {
    int width = buffer.layout.width;
    Bin bin = buffer.sorted(bins[bucket], 0);
    return bin.from()
        + width
            * (int)
                Search.first(
                    0,
                    bin.length() / width,
                    i -> bin.words()[bin.from() + (int) i * width] >= words[bucket]);
  }

  static LongBuffer asWords(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }
}
