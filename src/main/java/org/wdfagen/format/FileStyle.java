package org.wdfagen.format;

import java.math.BigDecimal;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;

/**
 * How a single file is written.
 *
 * @param format any but Parquet
 * @param labelOffset what is added to each label
 * @param finalFraction the share of states that are final, where the format has final states
 */
@Internal
public record FileStyle(Format format, long labelOffset, BigDecimal finalFraction) {
  Layout layout(Family family, boolean numbered, long seed) {
    return switch (format) {
      case BINARY -> new BinaryLayout(family, labelOffset);
      case COMPACT -> new CompactFileLayout(family);
      default -> new TextLayout(this, family, numbered, seed);
    };
  }
}
