package org.wdfagen.storage.format.answer;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.wdfagen.analysis.LcpArray;
import org.wdfagen.storage.format.encode.ByteBuilder;

/** The formats of an LCP array. */
public enum LcpFormat {
  /** The columns state, before and within. */
  CSV,
  /** The layout of Labeled-Graph-LCP: the finite entries alone, as little-endian uint32. */
  BINARY;

  private static final int BUFFER_BYTES = 1 << 16;

  /** The format that an output's name stands for. */
  public static LcpFormat ofFileName(String name) {
    return name.matches("(?is).*\\.lcp(\\.gz)?") ? BINARY : CSV;
  }

  public void write(LcpArray array, OutputStream out) throws IOException {
    ByteBuilder buffer = new ByteBuilder();
    if (this == CSV) {
      buffer.append("state,before,within", '\n');
    }
    for (int state = 0; state < array.states(); state++) {
      if (this == CSV) {
        buffer.appendDecimal(state, ',');
      }
      append(array.before(state), ',', buffer);
      append(array.within(state), '\n', buffer);
      if (buffer.size() >= BUFFER_BYTES) {
        buffer.moveTo(out);
      }
    }
    buffer.moveTo(out);
  }

  private void append(int value, char after, ByteBuilder buffer) {
    if (value != LcpArray.INFINITE && this == BINARY) {
      buffer.appendInt(value);
    } else if (value != LcpArray.INFINITE) {
      buffer.appendDecimal(value, after);
    } else if (this == CSV) {
      buffer.append("inf", after);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
