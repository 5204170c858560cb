package org.wdfagen.storage.reader.sequence;

import java.io.IOException;
import java.io.InputStream;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.util.io.TextEncoding;

/** Reads a file as one string of bytes, or as one on each line. A line ends with LF, CRLF or CR. */
final class ByteStrings {
  private final InputStream in;
  private final boolean byLines;
  private final TextCutter cutter;
  private final byte[] buffer = new byte[1 << 16];
  private byte last = '\n';

  ByteStrings(InputStream in, boolean byLines, TextCutter cutter) throws IOException {
    this.in = byLines ? TextEncoding.asUtf8(in) : in;
    this.byLines = byLines;
    this.cutter = cutter;
  }

  /** Reads a little, or returns false at the end. */
  boolean step() throws IOException {
    int size = in.read(buffer);
    if (size < 0) {
      if (!byLines || !isLineEnd(last)) {
        cutter.endRecord();
      }
      return false;
    }
    int start = 0;
    for (int at = 0; byLines && at < size; last = buffer[at++]) {
      if (isLineEnd(buffer[at])) {
        if (buffer[at] == '\r' || last != '\r') {
          cutter.add(buffer, start, at);
          cutter.endRecord();
        }
        start = at + 1;
      }
    }
    cutter.add(buffer, start, size);
    return true;
  }

  private static boolean isLineEnd(byte next) {
    return next == '\n' || next == '\r';
  }
}
