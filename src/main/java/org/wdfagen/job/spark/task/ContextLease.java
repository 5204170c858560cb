package org.wdfagen.job.spark.task;

import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.spark.deploy.Sessions;

/**
 * One command's use of the JVM's Spark context. Commands may run at the same time, so a context
 * that one of them started is stopped when the last of them ends. A user's context is never
 * stopped.
 */
final class ContextLease implements AutoCloseable {
  private static @Nullable SparkContext ours;
  private static int leases;

  private final SparkContext context;
  private final boolean started;
  private boolean counted;

  private ContextLease(SparkContext context, boolean started) {
    this.context = context;
    this.started = started;
    counted = context.equals(ours);
  }

  /** Takes the running context, or starts one with the given settings. */
  static synchronized ContextLease take(Supplier<SparkConf> conf) {
    boolean starts = SparkEnv.get() == null;
    if (starts) {
      ours = SparkContext.getOrCreate(conf.get());
      leases = 0;
    }
    // A running context would log a warning if it were given settings.
    ContextLease lease = new ContextLease(SparkContext.getOrCreate(), starts);
    leases += lease.counted ? 1 : 0;
    return lease;
  }

  SparkContext context() {
    return context;
  }

  /** True if the context was started for this lease. */
  boolean hasStarted() {
    return started;
  }

  /** A session that no other command uses. */
  SparkSession newSession() {
    synchronized (ContextLease.class) {
      return Sessions.running()
          .map(Sessions::copy)
          .orElseGet(() -> SparkSession.builder().sparkContext(context).getOrCreate());
    }
  }

  @Override
  public void close() {
    synchronized (ContextLease.class) {
      if (counted && context.equals(ours) && --leases == 0) {
        ours = null;
        context.stop();
      }
      counted = false;
    }
  }
}
