package org.wdfagen.storage.reader;

import java.util.Locale;
import java.util.Optional;
import org.wdfagen.Internal;

/**
 * How the user wants edge lists read.
 *
 * @param format the format, if the content is not to decide
 * @param splitLabels whether a label such as {@code a,b} stands for several edges
 */
@Internal
public record ReadOptions(Optional<InputFormat> format, boolean splitLabels) {
  public static final ReadOptions DEFAULT = new ReadOptions(Optional.empty(), false);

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
