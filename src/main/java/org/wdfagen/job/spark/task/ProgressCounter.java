package org.wdfagen.job.spark.task;

import java.io.Serializable;
import java.util.function.LongConsumer;
import org.wdfagen.Internal;

/** Travels with a task, which reports the amounts of work that it has done. */
@Internal
@FunctionalInterface
public interface ProgressCounter extends Serializable {
  /** Called in the task. */
  LongConsumer open();
}
