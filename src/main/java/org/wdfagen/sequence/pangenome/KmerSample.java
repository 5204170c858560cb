package org.wdfagen.sequence.pangenome;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wdfagen.sequence.Sequences;

/**
 * The k-mers of real genomes whose hashes are small, each with its genome. The limit is halved
 * whenever they are too many.
 */
final class KmerSample {
  static final int GENOME_BITS = 20;

  private static final int MAX_SIZE = 1 << 21;
  private static final long BASE = 0x9E3779B97F4A7C15L;
  private static final long INVERSE =
      BigInteger.valueOf(BASE).modInverse(BigInteger.ONE.shiftLeft(Long.SIZE)).longValue();

  private final int k;
  private final boolean hasStrands;
  private final int[] indexes;
  private final long[] values;
  private final long[] complements;
  private final long highest;
  private final int[] last;

  private long[] sample = new long[1 << 10];
  private int size;
  private long limit = Long.MAX_VALUE;
  private long windows;
  private int record = -1;
  private long run;
  private int oldest;
  private long forward;
  private long backward;

  KmerSample(RealGenomes genomes, int k) {
    this.k = k;
    hasStrands = genomes.hasStrands();
    indexes = genomes.indexes();
    values = LongStream.rangeClosed(1, genomes.letters().length()).map(KmerSample::mix).toArray();
    complements =
        IntStream.range(0, values.length).mapToLong(i -> values[values.length - 1 - i]).toArray();
    highest = LongStream.range(1, k).reduce(1, (power, any) -> power * BASE);
    last = new int[k];
    genomes.text().chunks().forEachRemaining(chunk -> scan(chunk, genomes.genomeOfRecord()));
  }

  /** All k-mers that no split crosses, whether they were kept or not. */
  long windows() {
    return windows;
  }

  /** The kept ones, with the genome in the low bits. */
  long[] sorted() {
    long[] all = Arrays.copyOf(sample, size);
    Arrays.sort(all);
    return all;
  }

  /**
   * Both hashes are polynomials in the letters, one for each strand, so the lesser is the same on
   * either.
   */
  private void scan(byte[] chunk, int[] genomeOfRecord) {
    for (byte character : chunk) {
      int letter = indexes[character];
      if (letter < 0) {
        record += character == Sequences.END ? 1 : 0;
        run = 0;
        forward = 0;
        backward = 0;
        continue;
      }
      if (run++ >= k) {
        forward -= values[last[oldest]] * highest;
        backward -= complements[last[oldest]];
      }
      forward = forward * BASE + values[letter];
      backward = backward * INVERSE + complements[letter] * highest;
      last[oldest] = letter;
      oldest = oldest + 1 == k ? 0 : oldest + 1;
      if (run >= k) {
        windows++;
        long hash = mix(hasStrands ? Math.min(forward, backward) : forward) >>> 1;
        if (hash <= limit) {
          keep(hash >>> GENOME_BITS << GENOME_BITS | genomeOfRecord[record]);
        }
      }
    }
  }

  private void keep(long entry) {
    sample = size < sample.length ? sample : Arrays.copyOf(sample, 2 * size);
    sample[size++] = entry;
    while (size == MAX_SIZE) {
      limit >>>= 1;
      size = 0;
      for (long kept : sample) {
        if (kept < limit) {
          sample[size++] = kept;
        }
      }
    }
  }

  private static long mix(long value) {
    long mixed = (value ^ value >>> 31) * 0xD6E8FEB86659FD93L;
    mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
    return mixed ^ mixed >>> 32;
  }
}
