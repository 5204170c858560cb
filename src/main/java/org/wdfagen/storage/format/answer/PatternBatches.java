package org.wdfagen.storage.format.answer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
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
    int threads = OrderedTasks.allCores();
    try (OrderedTasks<byte[][]> batches =
        new OrderedTasks<>(
            threads,
            threads + 1,
            i ->
                i * size >= number
                    ? null
                    : () -> encoder.apply(new Span(i * size, Math.min(number, (i + 1) * size))))) {
      for (long done = 0; done < number; done += size) {
        monitor.status(activity + ": " + Units.count(done) + " of " + Units.count(number));
        byte[][] batch = requireNonNull(batches.next());
        for (int i = 0; i < batch.length; i++) {
          out.get(i).write(batch[i]);
        }
      }
    }
    monitor.status("");
  }
}
