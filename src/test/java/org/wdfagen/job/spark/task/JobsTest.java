package org.wdfagen.job.spark.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.RepeatedTest;
import org.wdfagen.testing.Tables;

class JobsTest {
  private static final Semaphore STARTED = new Semaphore(0);
  private static final AtomicInteger RUNNING = new AtomicInteger();

  /** A task that outlived the call could create files after the command has cleaned up. */
  @RepeatedTest(5)
  void anInterruptedJobReturnsOnlyOnceItsTasksHaveEnded() throws Exception {
    Tables.spark();
    FutureTask<Integer> runningAtReturn =
        new FutureTask<>(
            () -> {
              try (Cluster cluster = new Cluster("test")) {
                assertThatThrownBy(
                        () ->
                            cluster
                                .jobs()
                                .run("endless", 1, i -> JobsTest::untilKilled, Integer.class))
                    .isInstanceOf(InterruptedException.class);
                return RUNNING.get();
              }
            });
    Thread caller = new Thread(runningAtReturn);
    caller.start();
    STARTED.acquire();
    caller.interrupt();
    assertThat(runningAtReturn.get()).isZero();
  }

  private static Integer untilKilled(LongConsumer progress) {
    RUNNING.incrementAndGet();
    STARTED.release();
    try {
      while (true) {
        LockSupport.parkNanos(100_000_000);
        progress.accept(1);
      }
    } finally {
      RUNNING.decrementAndGet();
    }
  }
}
