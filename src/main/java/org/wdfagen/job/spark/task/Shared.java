package org.wdfagen.job.spark.task;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;

/** A broadcast value. Each call gives a task its own copy. */
public record Shared<T>(Broadcast<byte[]> bytes, Class<T> type) implements Serializable {
  public T get() {
    return JavaSerialization.fromBytes(bytes.value(), type);
  }
}
