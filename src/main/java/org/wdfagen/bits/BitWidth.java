package org.wdfagen.bits;

/** The number of bits that a value takes. */
public final class BitWidth {
  private BitWidth() {}

  /** The bits up to the value's highest one, so 0 for 0. */
  public static int of(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }
}
