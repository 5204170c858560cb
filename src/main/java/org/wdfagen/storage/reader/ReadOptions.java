package org.wdfagen.storage.reader;

import java.util.Locale;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.sequence.SequenceGraph;

/**
 * How the user wants a file read.
 *
 * @param format the format, if the content is not to decide
 * @param splitLabels whether a label such as {@code a,b} stands for several edges
 * @param sequences the automaton that is wanted, if the input holds sequences and not edges
 */
@Internal
public record ReadOptions(
    Optional<InputFormat> format, boolean splitLabels, Optional<SequenceGraph> sequences) {
  public static final ReadOptions DEFAULT =
      new ReadOptions(Optional.empty(), false, Optional.empty());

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
