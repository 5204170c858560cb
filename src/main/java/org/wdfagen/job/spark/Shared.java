package org.wdfagen.job.spark;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;

/** A broadcast value. Each call gives a task its own copy. */
record Shared<T>(Broadcast<byte[]> bytes, Class<T> type) implements Serializable {
  T get() {
    return JavaSerialization.fromBytes(bytes.value(), type);
  }
}
