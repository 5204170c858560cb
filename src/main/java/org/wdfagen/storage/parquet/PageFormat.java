package org.wdfagen.storage.parquet;

import java.io.Serializable;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.wdfagen.automaton.Sizes;

/** How the pages of a table are encoded and compressed. */
public record PageFormat(Encoding encoding, Compression compression) implements Serializable {
  /** The smallest and fastest. */
  public static final PageFormat DEFAULT = new PageFormat(Encoding.DELTA, Compression.NONE);

  /** Two 64-bit states and a 32-bit label. */
  private static final int PLAIN_BITS = 160;

  /** Widths are whole bits, which wastes about half of one. */
  private static final double ROUNDING_BITS = 0.45;

  /** A block's minimum and four widths, some 5.5 bytes for 256 values. */
  private static final double BLOCK_HEADER_BITS = 0.17;

  /** The same where values rise evenly, and blocks are long. */
  private static final double FLAT_HEADER_BITS = 0.02;

  /** The label column, and the headers and index of three pages for 65,536 edges. */
  private static final double PAGE_BITS = 0.04;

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

  /** Parquet's name for the compression. */
  public CompressionCodecName codec() {
    return compression == Compression.NONE
        ? CompressionCodecName.UNCOMPRESSED
        : CompressionCodecName.valueOf(compression.name());
  }

  /** The bits that an edge of a uniform automaton is expected to take, before compression. */
  public double bitsPerEdge(Sizes family, boolean shuffledStates) {
    if (encoding == Encoding.PLAIN) {
      return PLAIN_BITS;
    }
    double n = (double) family.n();
    double m = (double) family.m();
    double stateBits = log2(n) + ROUNDING_BITS;
    double gapBits = Math.min(stateBits, gapWidth(Math.min(1, m / (n * family.sigma()))));
    double labelChanges = Math.min(1, DeltaPacker.BLOCK * (family.sigma() - 1.0) / m);
    double src = gapBits + labelChanges * (stateBits - gapBits);
    double steps = Math.min(1, (n - 1) / m);
    double stepBits =
        1 - Math.pow(1 - steps, DeltaPacker.MINIBLOCK) - Math.pow(steps, DeltaPacker.BLOCK);
    double dst = shuffledStates ? stateBits + 1 : stepBits;
    return src + dst + labelChanges + headerBits(gapBits) + headerBits(stepBits) + PAGE_BITS;
  }

  /** A miniblock needs a further bit if some gap in it passes 1, 2, 4, ... zeros. */
  private static double gapWidth(double density) {
    double width = 0;
    double chance = 1;
    for (double zeros = 1; chance > 1e-3; zeros *= 2) {
      chance = 1 - Math.pow(-Math.expm1(zeros * Math.log1p(-density)), DeltaPacker.MINIBLOCK);
      width += chance;
    }
    return width;
  }

  private static double headerBits(double valueBits) {
    return valueBits > FLAT_HEADER_BITS / 2 ? BLOCK_HEADER_BITS : FLAT_HEADER_BITS;
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
