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

  private final Census census;
  private final int overlap;
  private final byte[] chunk;

  /** 1 for a character that is kept, and 0 for a gap. */
  private final byte[] kept = new byte[128];

  private final Deque<byte[]> ready = new ArrayDeque<>();
  private int size;
  private boolean recordIsEmpty = true;

  public TextCutter(SequenceGraph graph, int chunkLength, Census census) {
    this.census = census;
    overlap = graph.stateLength();
    chunk = new byte[overlap + chunkLength + 1];
    for (int c = 0; c < kept.length; c++) {
      kept[c] = (byte) (isGap(c, graph) ? 0 : 1);
    }
    chunk[size++] = Sequences.END;
  }

  static boolean isGap(int c, SequenceGraph graph) {
    return (c == '-' || c == '.') && graph.letters().indexOf(c) < 0;
  }

  /** Adds visible ASCII characters to the current record. */
  public void add(byte[] letters, int from, int to) {
    recordIsEmpty = false;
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

  /** Completes the last chunk, after the last record has ended. */
  public void finish() {
    ready.add(Arrays.copyOf(chunk, size));
  }

  /** Takes the next complete chunk, if there is one. */
  public byte @Nullable [] poll() {
    return ready.poll();
  }

  private void cutIfFull() {
    if (size == chunk.length) {
      ready.add(chunk.clone());
      System.arraycopy(chunk, size - overlap, chunk, 0, overlap);
      size = overlap;
    }
  }
}
