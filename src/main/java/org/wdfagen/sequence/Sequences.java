package org.wdfagen.sequence;

import org.wdfagen.Internal;
import org.wdfagen.graph.Labels;

/**
 * Sequences as one array of labels, in which {@link #END} follows each.
 *
 * @param text the labels, of which each of {@code 0..σ-1} occurs
 * @param names the letter of each label
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Sequences(byte[] text, Labels names) {
  /** Ends a sequence. */
  public static final byte END = -1;

  public int sigma() {
    return names.text().size();
  }
}
