package org.wdfagen.sequence.pangenome;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.math.BigDecimal;
import org.wdfagen.Internal;

/**
 * What the genomes of a pangenome share. See docs/method.md.
 *
 * @param diversity about the share of places at which two genomes differ
 * @param accessory the weight of the events that replace a whole block
 * @param duplicated the share of the ancestor that repeats the rest
 * @param blockLength the places that are inherited together
 */
@Internal
public record Population(
    BigDecimal diversity, BigDecimal accessory, BigDecimal duplicated, long blockLength)
    implements Serializable {
  /** Every genome comes straight from the ancestor. */
  public static final Population NONE =
      new Population(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, 4096);

  public static final int MAX_ACCESSORY = 1000;

  /** The coins compare whole multiples of 10 to the minus this. It is part of what a seed means. */
  static final int DECIMALS = 12;

  private static final long MAX_BLOCK_LENGTH = 1 << 20;

  /** Refuses values that give no genomes of some length and alphabet. */
  public void check(long length, int sigma) {
    checkRange("diversity", diversity, 1);
    checkRange("accessory", accessory, MAX_ACCESSORY);
    checkRange("duplicated", duplicated, 1);
    refuseIf(
        blockLength < 1 || blockLength > MAX_BLOCK_LENGTH,
        "block-length is " + blockLength + ": use 1 to 2^20");
    refuseIf(
        sigma == 1 && diversity.signum() > 0,
        "a substitution needs another letter: use two or more labels, or a diversity of 0");
    long copied = copiedLetters(length);
    refuseIf(
        length - copied < Math.min(blockLength, copied),
        "the "
            + (length - copied)
            + " letters that are not duplicated hold no piece to copy: lower duplicated or"
            + " block-length, or raise genome-length");
  }

  /** True if genomes inherit from each other. */
  boolean hasLineages() {
    return diversity.signum() > 0 || accessory.signum() > 0;
  }

  long copiedLetters(long length) {
    return Genomes.rounded(duplicated, length);
  }

  private static void checkRange(String name, BigDecimal value, int most) {
    refuseIf(
        value.signum() < 0
            || value.compareTo(BigDecimal.valueOf(most)) > 0
            || value.stripTrailingZeros().scale() > DECIMALS,
        name + " is " + value + ": use 0 to " + most + ", with at most " + DECIMALS + " decimals");
  }
}
