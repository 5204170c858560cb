package org.wdfagen.sequence.reads;

import org.wdfagen.automaton.UsageException;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.util.text.Units;

/**
 * The stretches of one length in some sequences that no split crosses. They are numbered by
 * sequence and then by position. Any number of threads may read them.
 */
public interface Windows {
  long count();

  int length();

  LetterCodes codes();

  boolean hasBothStrands();

  /** Gives each read the labels, the sequence and the position of the window with its number. */
  void copy(long[] numbers, Reads reads);

  /** The refusal of sequences that have no window. */
  static UsageException tooShort(int length, long longest) {
    return new UsageException(
        "no read of "
            + Units.count(length, "letter", "letters")
            + " can be drawn, since the longest sequence with no split has "
            + Units.count(longest)
            + ": use a smaller length");
  }
}
