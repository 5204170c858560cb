package org.wdfagen.sequence.reads;

/**
 * Some reads, and where each comes from.
 *
 * @param labels the labels of each
 * @param sequences the number of its sequence, from 0
 * @param positions where its window starts on the forward strand, from 0
 * @param reversed whether it is the reverse complement of that window
 * @param errors how many of its letters were changed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Reads(
    int[][] labels, long[] sequences, long[] positions, boolean[] reversed, int[] errors) {
  Reads(int count, int length) {
    this(
        new int[count][length],
        new long[count],
        new long[count],
        new boolean[count],
        new int[count]);
  }

  /** A read's strand, as the answers write it. */
  public String strand(int read) {
    return reversed[read] ? "-" : "+";
  }
}
