package org.wdfagen.job.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.function.LongConsumer;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Jobs;

/** What a Spark task does with its rows. */
@FunctionalInterface
public interface RowTask<R extends Serializable> extends Serializable {
  R run(EdgeCursor rows, LongConsumer progress) throws IOException;

  /** The task on a slice. */
  default Jobs.Task<R> on(EdgeSlice slice) {
    return progress -> {
      try (EdgeCursor rows = slice.open()) {
        return run(rows, progress);
      }
    };
  }
}
