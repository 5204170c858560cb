package org.wdfagen.job.spark.task;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A broadcast value that each JVM deserializes once, and keeps for as long as it has room. */
public record CachedBroadcast<T>(UUID id, @Nullable CopiedBroadcast<T> sent, Class<T> type)
    implements Serializable {
  private static final Map<UUID, SoftReference<Object>> HELD = new ConcurrentHashMap<>();

  public T get() {
    AtomicReference<@Nullable Object> value = new AtomicReference<>();
    HELD.compute(
        id,
        (key, held) -> {
          value.set(held == null ? null : held.get());
          if (value.get() != null) {
            return held;
          }
          value.set(requireNonNull(sent).get());
          return new SoftReference<>(value.get());
        });
    return type.cast(requireNonNull(value.get()));
  }

  /** Lets the tasks in this JVM use the driver's own copy, which the caller keeps alive. */
  void hold(T value) {
    HELD.put(id, new SoftReference<>(value));
  }

  void release() {
    HELD.remove(id);
  }
}
