package org.wdfagen.job.spark.task;

import java.io.Serializable;
import java.util.function.LongConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/** Travels with a task, which reports the amounts of work that it has done. */
@FunctionalInterface
public interface ProgressCounter extends Serializable {
  /** Called in the task. */
  LongConsumer open();

  /** What a task passes each amount of work to. It throws if the task has been killed. */
  default LongConsumer reporter() {
    LongConsumer count = open();
    TaskContext context = TaskContext.get();
    return amount -> {
      if (context.isInterrupted()) {
        throw new TaskKilledException();
      }
      count.accept(amount);
    };
  }
}
