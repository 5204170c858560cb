package org.wdfagen.storage.reader;

import java.util.Locale;
import java.util.Optional;
import org.wdfagen.sequence.SequenceGraph;

/**
 * How the user wants a file read.
 *
 * @param format the format, if the content is not to decide
 * @param compoundLabels how a label such as {@code a,b} is read
 * @param sequences the automaton that is wanted, if the input holds sequences and not edges
 */
public record ReadOptions(
    Optional<InputFormat> format,
    CompoundLabels compoundLabels,
    Optional<SequenceGraph> sequences) {
  public static final ReadOptions DEFAULT =
      new ReadOptions(Optional.empty(), CompoundLabels.LITERAL, Optional.empty());

  /** What a label that looks like a list, a transducer's pair or an empty move stands for. */
  public enum CompoundLabels {
    LITERAL,
    SPLIT,
    /** The user has not said, so such a label is refused. */
    UNDECIDED;

    /** The reading for the value of --split-labels, if that is given. */
    public static CompoundLabels of(Optional<Boolean> split) {
      return split.map(on -> on ? SPLIT : LITERAL).orElse(UNDECIDED);
    }
  }

  /** The formats of edge lists that are read. */
  public enum InputFormat {
    DOT,
    WGT,
    CSV,
    ATT,
    INTER,
    INTERM,
    BINARY;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
