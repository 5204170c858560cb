package org.wdfagen.util.io;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.wdfagen.automaton.UsageException;

/** Refuses work that would not fit in memory, before it starts. */
public final class Heap {
  /** The longest array that every JVM allows. */
  public static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  /** The bytes that running work has reserved. */
  private static long reserved;

  /** A share of the heap, until it is closed. */
  public interface Reservation extends AutoCloseable {
    @Override
    void close();
  }

  private Heap() {}

  /**
   * Waits until large arrays of this many bytes fit beside those of other threads, or until there
   * are none.
   */
  public static synchronized Reservation reserve(long bytes) {
    try {
      while (bytes > 0 && reserved > 0 && !holds(reserved + bytes)) {
        Heap.class.wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting for memory");
    }
    reserved += bytes;
    return () -> release(bytes);
  }

  /** Runs work while its bytes are reserved. */
  public static <T> T reserving(long bytes, Supplier<T> work) {
    Reservation share = reserve(bytes);
    try (share) {
      return work.get();
    }
  }

  private static synchronized void release(long bytes) {
    reserved -= bytes;
    Heap.class.notifyAll();
  }

  /** Whether large arrays of this many bytes fit. */
  public static boolean holds(long bytes) {
    return holds(bytes, Runtime.getRuntime().maxMemory());
  }

  /** The same for a heap of a given size. */
  public static boolean holds(long bytes, long heap) {
    return needed(bytes) <= heap;
  }

  /** Refuses a task whose arrays would not fit, and names the heap that it needs. */
  public static void require(long bytes, String task) {
    if (!holds(bytes)) {
      throw new UsageException(shortage(bytes, task));
    }
  }

  /** The refusal of a task whose arrays would not fit. */
  public static String shortage(long bytes, String task) {
    return "%s needs a heap of %s MB, and this one has %s MB: give --driver-memory %sg before the command"
        .formatted(
            task,
            needed(bytes) >> 20,
            Runtime.getRuntime().maxMemory() >> 20,
            (needed(bytes) >> 30) * 9 / 8 + 2);
  }

  /** Large arrays must fit in the old generation, which is two thirds of some heaps. */
  private static long needed(long bytes) {
    return bytes / 2 * 3 + (32L << 20);
  }
}
