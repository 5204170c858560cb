package org.wdfagen.cli.process;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.RuntimeMXBean;
import java.util.function.BooleanSupplier;

/**
 * Detects a JVM that does nothing but collect garbage. The parallel collector should throw an
 * OutOfMemoryError then, but with several busy threads Java 17 can run hundreds of full collections
 * past its limit and throw none. A check allocates nothing.
 */
final class GcOverhead {
  /** Set by submit.sh, unless the user has chosen the collector's limits. */
  private static final String ENABLED = "wdfagen.limitGcTime";

  private static final String PARALLEL_FULL_COLLECTOR = "PS MarkSweep";
  private static final int MAX_PERCENT = 95;
  private static final long MIN_MILLIS = 15_000;

  /** A few long collections of a large heap prove nothing. */
  private static final int MIN_COLLECTIONS = 10;

  // The readings at the start of the period that has been spent collecting.
  private long startMillis;
  private long startCollections;
  private long startGcMillis;

  /** The check of this JVM, to be called every few seconds. */
  static BooleanSupplier ofThisJvm() {
    if (Boolean.getBoolean(ENABLED)) {
      for (GarbageCollectorMXBean full : ManagementFactory.getGarbageCollectorMXBeans()) {
        if (full.getName().equals(PARALLEL_FULL_COLLECTOR)) {
          GcOverhead overhead = new GcOverhead();
          RuntimeMXBean jvm = ManagementFactory.getRuntimeMXBean();
          return () ->
              overhead.isExceeded(
                  jvm.getUptime(), full.getCollectionCount(), full.getCollectionTime());
        }
      }
    }
    return () -> false;
  }

  /**
   * Takes the next reading: the time, and the number and time of full collections, since the JVM
   * started.
   */
  boolean isExceeded(long millis, long collections, long gcMillis) {
    if (100 * (gcMillis - startGcMillis) < MAX_PERCENT * (millis - startMillis)) {
      startMillis = millis;
      startCollections = collections;
      startGcMillis = gcMillis;
    }
    return millis - startMillis >= MIN_MILLIS && collections - startCollections >= MIN_COLLECTIONS;
  }
}
