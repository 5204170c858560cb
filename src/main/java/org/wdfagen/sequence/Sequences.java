package org.wdfagen.sequence;

import java.util.Iterator;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.wdfagen.bits.Span;
import org.wdfagen.util.Iterators;

/**
 * Sequences that are ready to be built into an automaton, as chunks of text.
 *
 * <p>In a chunk, {@link #END} stands before and after each sequence. A sequence may also be given
 * in fragments, which end at a {@link #CUT} or at an end of the chunk. The fragments together hold
 * each occurrence of an edge's letters once, so any chunk can be scanned alone. The chunks of a
 * trie do not overlap, and are read in order.
 */
public interface Sequences {
  byte END = '\n';
  byte CUT = '\r';

  /**
   * Among labels that are bytes, this stands before each of the three marks, which then has {@link
   * #ESCAPED} flipped.
   */
  byte ESCAPE = 27;

  int ESCAPED = 64;

  /**
   * A chunk of listed k-mers starts with this, and a byte with the highest bit set. Each k-mer
   * counts as many times as 2 to the power of the other bits.
   */
  byte WEIGHT = 1;

  SequenceGraph graph();

  LetterCodes codes();

  /** About how many labels the chunks hold. */
  long letters();

  /**
   * The number of distinct entries that the chunks are expected to give, if that is known without
   * reading them.
   */
  default OptionalLong expectedEntries() {
    return OptionalLong.empty();
  }

  /** The number of parts, each of which can be read alone. */
  int parts();

  Iterator<byte[]> chunks(int part);

  /** The chunks of some parts, one part after another. */
  default Iterator<byte[]> chunks(Span parts) {
    return Iterators.flatten(
        LongStream.range(parts.from(), parts.to()).iterator(), part -> chunks(part.intValue()));
  }

  default Iterator<byte[]> chunks() {
    return chunks(new Span(0, parts()));
  }
}
