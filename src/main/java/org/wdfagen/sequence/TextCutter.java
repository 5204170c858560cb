package org.wdfagen.sequence;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the letters of records into the chunks of {@link Sequences}, drops gaps, and takes the
 * census.
 */
public final class TextCutter {
  /** The usual length of a chunk. */
  public static final int CHUNK = 1 << 18;

  private final LetterCensus census;
  private final int overlap;
  private final byte[] chunk;

  /** 1 for a character that is kept, and 0 for a gap. */
  private final byte[] kept = new byte[128];

  private final boolean bytes;
  private final byte[] header;

  private final Deque<byte[]> ready = new ArrayDeque<>();
  private int size;
  private boolean recordIsEmpty = true;

  public TextCutter(SequenceGraph graph, int chunkLength, LetterCensus census) {
    this(graph, chunkLength, census, 0);
  }

  /** A cutter whose records each count 2^{@code exponent} times. */
  public TextCutter(SequenceGraph graph, int chunkLength, LetterCensus census, int exponent) {
    this.census = census;
    overlap = graph.stateLength();
    bytes = graph.hasBytes();
    header = exponent == 0 ? new byte[0] : new byte[] {Sequences.WEIGHT, (byte) (exponent | 128)};
    chunk = new byte[(bytes ? 2 : 1) * (overlap + 1) + chunkLength];
    for (int c = 0; c < kept.length; c++) {
      kept[c] = (byte) (isGap(c, graph) ? 0 : 1);
    }
    chunk[size++] = Sequences.END;
  }

  static boolean isGap(int c, SequenceGraph graph) {
    return (c == '-' || c == '.') && graph.letters().indexOf(c) < 0;
  }

  /** True for a byte that has a meaning of its own in a chunk. */
  static boolean isMark(int c) {
    return c <= Sequences.ESCAPE
        && (c == Sequences.END || c == Sequences.CUT || c == Sequences.ESCAPE);
  }

  /**
   * Adds letters to the current record. Unless the labels are bytes, they are visible ASCII
   * characters.
   */
  public void add(byte[] letters, int from, int to) {
    recordIsEmpty &= from == to;
    if (bytes) {
      addBytes(letters, from, to);
    } else {
      addCharacters(letters, from, to);
    }
  }

  private void addBytes(byte[] letters, int from, int to) {
    for (int at = from; at < to; at++) {
      int letter = letters[at] & 255;
      census.counts[letter]++;
      if (isMark(letter)) {
        chunk[size++] = Sequences.ESCAPE;
        letter ^= Sequences.ESCAPED;
      }
      chunk[size++] = (byte) letter;
      cutIfFull();
    }
  }

  private void addCharacters(byte[] letters, int from, int to) {
    long[] counts = census.counts;
    for (int at = from; at < to; ) {
      int end = Math.min(to, at + chunk.length - size);
      int filled = size;
      for (; at < end; at++) {
        byte letter = letters[at];
        counts[letter]++;
        chunk[filled] = letter;
        filled += kept[letter];
      }
      size = filled;
      cutIfFull();
    }
  }

  public void endRecord() {
    census.records++;
    census.emptyRecords += recordIsEmpty ? 1 : 0;
    recordIsEmpty = true;
    chunk[size++] = Sequences.END;
    cutIfFull();
  }

  /** Completes a chunk. The caller does that after the last record has ended. */
  public void finish() {
    byte[] whole = Arrays.copyOf(header, header.length + size);
    System.arraycopy(chunk, 0, whole, header.length, size);
    ready.add(whole);
  }

  /** Takes the next complete chunk, if there is one. */
  public byte @Nullable [] poll() {
    return ready.poll();
  }

  /** A byte may take two places. */
  private void cutIfFull() {
    if (size >= chunk.length - (bytes ? 1 : 0)) {
      finish();
      int start = size;
      for (int i = 0; i < overlap; i++) {
        start -= bytes && start > 1 && chunk[start - 2] == Sequences.ESCAPE ? 2 : 1;
      }
      size -= start;
      System.arraycopy(chunk, start, chunk, 0, size);
    }
  }
}
