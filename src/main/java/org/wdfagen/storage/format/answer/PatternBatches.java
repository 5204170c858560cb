package org.wdfagen.storage.format.answer;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.wdfagen.bits.Span;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Encodes a number of patterns in batches of one size, with every core, and writes the results in
 * order.
 */
record PatternBatches(long number, long size) {
  /** The encoder gives some bytes for each stream. */
  void write(
      String activity, Function<Span, byte[][]> encoder, List<OutputStream> out, Monitor monitor)
      throws IOException {
    LongConsumer report =
        done -> monitor.status(activity + ": " + Units.count(done) + " of " + Units.count(number));
    report.accept(0);
    OrderedTasks.inBatches(
        new Span(0, number),
        size,
        OrderedTasks.allCores(),
        encoder,
        (batch, bytes) -> {
          for (int i = 0; i < bytes.length; i++) {
            out.get(i).write(bytes[i]);
          }
          report.accept(batch.to());
        });
    monitor.status("");
  }
}
