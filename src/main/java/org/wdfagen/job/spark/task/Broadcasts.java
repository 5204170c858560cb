package org.wdfagen.job.spark.task;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.read.StoredRows;

/** Sends large values to each executor once. They stay there until this is closed. */
public final class Broadcasts implements AutoCloseable {
  private final JavaSparkContext context;
  private final Supplier<CopiedBroadcast<Storage>> storage;
  private final Map<CachedBroadcast<?>, Object> readOnly = new ConcurrentHashMap<>();
  private final Queue<Broadcast<?>> sent = new ConcurrentLinkedQueue<>();
  private @Nullable CopiedBroadcast<Storage> sharedStorage;

  Broadcasts(JavaSparkContext context, Storage files) {
    this.context = context;
    storage = () -> share(files, Storage.class);
  }

  private Broadcasts(Broadcasts parent) {
    context = parent.context;
    storage = parent::storage;
  }

  /** For values that are needed for less long than the command runs. */
  public Broadcasts temporary() {
    return new Broadcasts(this);
  }

  /** The size of the pieces in which a value travels, which is Spark's own unit. */
  public int pieceBytes() {
    return (int)
        Math.min(1 << 30, context.getConf().getSizeAsKb("spark.broadcast.blockSize", "4m") << 10);
  }

  /**
   * Shares one piece. An executor fetches it when a task first reads it, and may move it to its
   * disk.
   */
  public Broadcast<byte[]> share(byte[] piece) {
    Broadcast<byte[]> shared = context.broadcast(piece);
    sent.add(shared);
    return shared;
  }

  /** Shares a value of any size, of which each task gets its own copy. */
  public <T extends Serializable> CopiedBroadcast<T> share(T value, Class<T> type) {
    List<Broadcast<byte[]>> pieces = new ArrayList<>();
    int most = pieceBytes();
    ByteArrayOutputStream piece =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int from, int length) {
            for (int done = 0; done < length; ) {
              if (size() >= most) {
                pieces.add(share(toByteArray()));
                reset();
              }
              int taken = Math.min(length - done, most - size());
              super.write(bytes, from + done, taken);
              done += taken;
            }
          }
        };
    JavaSerialization.write(value, piece, new HashSet<>());
    pieces.add(share(piece.toByteArray()));
    return new CopiedBroadcast<>(pieces, type);
  }

  /** A table's rows, for tasks. */
  public StoredRows share(StoredRows rows) {
    return rows.through(storage()::get, EdgeTableReader.EDGE_COLUMNS);
  }

  /**
   * Shares an immutable value. The tasks of a JVM use one copy, and local ones the driver's own.
   */
  public <T extends Serializable> CachedBroadcast<T> shareCached(T value, Class<T> type) {
    CachedBroadcast<T> shared =
        new CachedBroadcast<>(
            UUID.randomUUID(), context.isLocal() ? null : share(value, type), type);
    shared.hold(value);
    readOnly.put(shared, value);
    return shared;
  }

  /** The file systems' settings, for tasks. */
  public synchronized CopiedBroadcast<Storage> storage() {
    if (sharedStorage == null) {
      sharedStorage = storage.get();
    }
    return sharedStorage;
  }

  /**
   * Gives up the driver's own copies. What the executors have is left to Spark's cleaner, since a
   * query may still use it.
   */
  void release() {
    readOnly.keySet().forEach(CachedBroadcast::release);
    readOnly.clear();
  }

  @Override
  public void close() {
    release();
    if (!context.sc().isStopped()) {
      sent.forEach(Broadcast::destroy);
    }
  }
}
