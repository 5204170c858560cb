package org.wdfagen.job.spark.task;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.read.StoredRows;

/** Sends one command's large values to each executor once. */
public final class Broadcasts {
  private final JavaSparkContext context;
  private final Storage storage;
  private final List<ReadOnly<?>> readOnly = new ArrayList<>();
  private @Nullable Shared<Storage> sharedStorage;

  Broadcasts(JavaSparkContext context, Storage storage) {
    this.context = context;
    this.storage = storage;
  }

  /** Shares a value, of which each task gets its own copy. */
  public <T extends Serializable> Shared<T> share(T value, Class<T> type) {
    return new Shared<>(context.broadcast(JavaSerialization.toBytes(value)), type);
  }

  /** A table's rows, for tasks. */
  public StoredRows share(StoredRows rows) {
    return rows.through(storage()::get, EdgeTableReader.EDGE_COLUMNS);
  }

  /**
   * Shares an immutable value. The tasks of a JVM use one copy, and local ones the driver's own.
   */
  public <T extends Serializable> ReadOnly<T> shareReadOnly(T value, Class<T> type) {
    ReadOnly<T> shared =
        new ReadOnly<>(UUID.randomUUID(), context.isLocal() ? null : share(value, type), type);
    shared.hold(value);
    readOnly.add(shared);
    return shared;
  }

  /** The file systems' settings, for tasks. */
  public synchronized Shared<Storage> storage() {
    if (sharedStorage == null) {
      sharedStorage = share(storage, Storage.class);
    }
    return sharedStorage;
  }

  void release() {
    readOnly.forEach(ReadOnly::release);
  }
}
