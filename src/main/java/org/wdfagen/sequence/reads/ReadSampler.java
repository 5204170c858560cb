package org.wdfagen.sequence.reads;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.wdfagen.bits.Span;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.RandomStream;
import org.wdfagen.sequence.LetterCodes;

/**
 * Draws any range of reads. Each has its own random stream, which chooses its window, its strand
 * and then its errors. So another error rate gives the same windows.
 */
public final class ReadSampler implements Serializable {
  /** The most decimals of an error rate. */
  public static final int DECIMALS = 18;

  private static final long serialVersionUID = 1;
  private static final long UNIT = BigDecimal.ONE.movePointRight(DECIMALS).longValueExact();

  // It is sent to executors only if it is portable.
  @SuppressWarnings("serial")
  private final Windows windows;

  private final Key key;

  /** 256 times the error rate: its whole part, and its fraction in units. */
  private final int wholeBytes;

  private final long fraction;

  private final int[] complements;

  public ReadSampler(Windows windows, BigDecimal errorRate, long seed) {
    check(windows, errorRate);
    this.windows = windows;
    key = Key.of(seed, windows.count(), windows.length(), 0);
    BigDecimal scaled = errorRate.multiply(BigDecimal.valueOf(256));
    wholeBytes = scaled.intValue();
    fraction = scaled.remainder(BigDecimal.ONE).movePointRight(DECIMALS).longValueExact();
    complements =
        IntStream.range(0, windows.hasBothStrands() ? windows.codes().size() : 0)
            .map(windows.codes()::complement)
            .toArray();
  }

  /** Refuses errors that cannot be made. */
  public static void check(Windows windows, BigDecimal errorRate) {
    refuseIf(
        errorRate.signum() > 0 && windows.codes().size() == 1,
        "an error needs another letter, and the sequences have only one: use an error rate of 0");
  }

  public LetterCodes codes() {
    return windows.codes();
  }

  /** True if a task on another machine can draw the reads. */
  public boolean isPortable() {
    return windows instanceof Serializable;
  }

  /** The reads with some numbers, in the labels of {@link #codes}. */
  public Reads draw(Span numbers) {
    Reads reads = new Reads((int) numbers.size(), windows.length());
    RandomStream[] random = new RandomStream[(int) numbers.size()];
    long[] chosen = new long[random.length];
    for (int read = 0; read < random.length; read++) {
      random[read] = key.stream(Purpose.READS.id(), numbers.from() + read, 0, 0);
      chosen[read] = random[read].below(windows.count());
    }
    windows.copy(chosen, reads);
    for (int read = 0; read < random.length; read++) {
      reads.reversed()[read] = random[read].below(2) == 1 && windows.hasBothStrands();
      if (reads.reversed()[read]) {
        reverseComplement(reads.labels()[read]);
      }
      if (wholeBytes > 0 || fraction > 0) {
        reads.errors()[read] = addErrors(reads.labels()[read], random[read]);
      }
    }
    return reads;
  }

  private void reverseComplement(int[] labels) {
    for (int left = 0, right = labels.length - 1; left <= right; left++, right--) {
      int held = complements[labels[left]];
      labels[left] = complements[labels[right]];
      labels[right] = held;
    }
  }

  /**
   * One random byte decides on a letter. Only a tie takes another word, which keeps the rate exact.
   */
  private int addErrors(int[] labels, RandomStream random) {
    int sigma = codes().size();
    int errors = 0;
    long word = 0;
    for (int i = 0; i < labels.length; i++) {
      word = i % Long.BYTES == 0 ? random.word() : word >>> Byte.SIZE;
      long coin = word & 255;
      if (coin <= wholeBytes && (coin < wholeBytes || random.below(UNIT) < fraction)) {
        labels[i] = (int) ((labels[i] + 1 + random.below(sigma - 1L)) % sigma);
        errors++;
      }
    }
    return errors;
  }
}
