package org.wdfagen.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.CompactWriter;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Family;

/** The compact format. Its chunks ignore the borders of batches, so they are coded in order. */
final class CompactFileLayout implements Layout {
  private final Family family;
  private @Nullable CompactWriter writer;

  CompactFileLayout(Family family) {
    this.family = family;
  }

  @Override
  public void begin(OutputStream out) throws IOException {
    writer = new CompactWriter(family, out);
  }

  @Override
  public void encode(EdgeBatch batch, Bytes encoded) {}

  @Override
  public void emit(EdgeBatch batch, Bytes encoded, OutputStream out) throws IOException {
    requireNonNull(writer).add(batch);
  }

  @Override
  public void end(OutputStream out) throws IOException {
    requireNonNull(writer).finish();
  }
}
