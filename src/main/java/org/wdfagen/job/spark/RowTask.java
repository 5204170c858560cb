package org.wdfagen.job.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.function.LongConsumer;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Jobs;
import org.wdfagen.util.io.Heap;

/** What a Spark task does with its rows. */
@FunctionalInterface
public interface RowTask<R extends Serializable> extends Serializable {
  R run(EdgeCursor rows, LongConsumer progress) throws IOException;

  /**
   * The task on a slice whose automata take some heap. The tasks of an executor share its heap, so
   * each waits until that much is free.
   */
  default Jobs.Task<R> on(EdgeSlice slice, long bytes) {
    return progress -> {
      Heap.Reservation memory = Heap.reserve(bytes);
      try (memory;
          EdgeCursor rows = slice.open()) {
        return run(rows, progress);
      }
    };
  }
}
