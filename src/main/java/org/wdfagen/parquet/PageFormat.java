package org.wdfagen.parquet;

import java.io.Serializable;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;

/** How the pages of a table are encoded and compressed. */
@Internal
public record PageFormat(Encoding encoding, Compression compression) implements Serializable {
  /** The smallest and fastest. */
  public static final PageFormat DEFAULT = new PageFormat(Encoding.DELTA, Compression.NONE);

  /** DELTA_BINARY_PACKED, or PLAIN for old readers. */
  public enum Encoding {
    DELTA,
    PLAIN
  }

  /** The codecs that every Spark ships. */
  public enum Compression {
    NONE,
    SNAPPY,
    GZIP,
    ZSTD
  }

  CompressionCodecName codec() {
    return compression == Compression.NONE
        ? CompressionCodecName.UNCOMPRESSED
        : CompressionCodecName.valueOf(compression.name());
  }

  /** The bits that an edge of a uniform automaton is expected to take, before compression. */
  public double bitsPerEdge(Family family, boolean shuffledStates) {
    if (encoding == Encoding.PLAIN) {
      return 160;
    }
    double n = (double) family.n();
    double m = (double) family.m();
    double stateBits = log2(n) + 0.5;
    // A miniblock is as wide as its largest gap, and the largest of 64 is about 4.74 mean gaps.
    double largestGap = 4.74 / -Math.log1p(-m / (n * family.sigma()));
    double gapBits = largestGap < 1 ? largestGap : Math.min(stateBits, log2(largestGap) + 0.45);
    double labelChanges = Math.min(1, DeltaPacker.BLOCK * (family.sigma() - 1.0) / m);
    double src = gapBits + labelChanges * (stateBits - gapBits);
    double steps = Math.min(1, (n - 1) / m);
    double stepBits =
        1 - Math.pow(1 - steps, DeltaPacker.MINIBLOCK) - Math.pow(steps, DeltaPacker.BLOCK);
    double dst = shuffledStates ? stateBits + 1 : stepBits;
    double blockHeaders = (gapBits > 0.01 ? 0.17 : 0.02) + (stepBits > 0.01 ? 0.17 : 0.02);
    return src + dst + labelChanges + blockHeaders + 0.04;
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
