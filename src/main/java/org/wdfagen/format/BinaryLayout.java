package org.wdfagen.format;

import java.io.IOException;
import java.io.OutputStream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Family;

/** The binary format of the authors' generator. */
record BinaryLayout(Family family, long labelOffset) implements Layout {
  static final int HEADER_BYTES = 4 * Long.BYTES;

  /** The bytes of each of an edge's three numbers. */
  static int width(long n) {
    return n < 1L << 32 ? Integer.BYTES : Long.BYTES;
  }

  @Override
  public void begin(OutputStream out) throws IOException {
    Bytes header = new Bytes();
    header.reserve(HEADER_BYTES);
    for (long field : new long[] {family.n(), family.m(), family.sigma(), 0}) {
      header.appendBinary(field, Long.BYTES);
    }
    header.writeTo(out, 0);
  }

  @Override
  public void encode(EdgeBatch batch, Bytes encoded) {
    int width = width(family.n());
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    encoded.reserve(3 * width * batch.size());
    for (int i = 0; i < batch.size(); i++) {
      encoded.appendBinary(src[i], width);
      encoded.appendBinary(label[i] + labelOffset, width);
      encoded.appendBinary(dst[i], width);
    }
  }
}
