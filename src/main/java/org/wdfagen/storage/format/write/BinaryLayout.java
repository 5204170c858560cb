package org.wdfagen.storage.format.write;

import java.io.IOException;
import java.io.OutputStream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.storage.format.BinaryFormat;
import org.wdfagen.util.io.OutputFile;

/** The binary format of the authors' generator. */
record BinaryLayout(Sizes family, long labelOffset) implements Layout {
  @Override
  public void begin(OutputStream out) throws IOException {
    ByteBuilder header = new ByteBuilder();
    header.reserve(BinaryFormat.HEADER_BYTES);
    for (long field : new long[] {family.n(), family.m(), family.sigma(), 0}) {
      header.appendBinary(field, Long.BYTES);
    }
    header.writeTo(out, 0);
  }

  @Override
  public OutputFile.Contents encode(EdgeBatch batch, ByteBuilder encoded) {
    int width = BinaryFormat.width(family.n());
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    encoded.reserve(3 * width * batch.size());
    for (int i = 0; i < batch.size(); i++) {
      encoded.appendBinary(src[i], width);
      encoded.appendBinary(label[i] + labelOffset, width);
      encoded.appendBinary(dst[i], width);
    }
    return out -> encoded.writeTo(out, 0);
  }
}
