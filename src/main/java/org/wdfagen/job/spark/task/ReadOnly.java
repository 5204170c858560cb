package org.wdfagen.job.spark.task;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A broadcast value that each JVM deserializes once. */
public record ReadOnly<T>(UUID id, @Nullable Shared<T> sent, Class<T> type)
    implements Serializable {
  private static final Map<UUID, Object> HELD = new ConcurrentHashMap<>();

  public T get() {
    return type.cast(HELD.computeIfAbsent(id, absent -> requireNonNull(sent).get()));
  }

  /** Lets the tasks in this JVM use the driver's own copy. */
  void hold(T value) {
    HELD.put(id, value);
  }

  void release() {
    HELD.remove(id);
  }
}
