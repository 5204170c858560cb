package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;

/**
 * A background thread dies during a command. In a heap that is really full, chance decides which
 * thread that is, so here a task of the query causes each case.
 */
class DyingThreadIT {
  @TempDir Path folder;

  /** What the queries call. */
  public static final class Faults {
    private Faults() {}

    /** As when a thread that the job does not need fails. */
    public static String harmless() throws InterruptedException {
      killThread(new AssertionError("a fault\nof two lines"));
      return "done";
    }

    /** As when Spark's scheduler runs out of memory: the job never ends. */
    public static String hang() throws InterruptedException {
      killThread(new OutOfMemoryError());
      return waitForever();
    }

    /** As when the heap stays so full that the shutdown hooks get no further. */
    public static String hangInExit() throws InterruptedException {
      Runtime.getRuntime().addShutdownHook(new Thread(new Semaphore(0)::acquireUninterruptibly));
      return hang();
    }

    /** As when the collector runs without a break, and throws no error. */
    public static String onlyCollect() throws InterruptedException {
      Runnable collect = () -> Stream.generate(Runtime::getRuntime).forEach(Runtime::gc);
      new Thread(collect).start();
      return waitForever();
    }

    /** As when Spark's cleaner runs out of memory: the job fails because Spark has stopped. */
    public static String stopSpark() throws InterruptedException {
      killThread(new AssertionError(new OutOfMemoryError()));
      new Thread(() -> SparkContext.getOrCreate().stop()).start();
      return waitForever();
    }

    private static String waitForever() throws InterruptedException {
      new CountDownLatch(1).await();
      return "never";
    }

    private static void killThread(Error cause) throws InterruptedException {
      Runnable work =
          () -> {
            throw cause;
          };
      Thread thread = new Thread(work, "helper");
      thread.start();
      thread.join();
    }
  }

  private Outcome query(String fault, String option) throws Exception {
    return Child.run(
        folder,
        Map.of(),
        Path.of("submit.sh").toAbsolutePath(),
        "--driver-class-path",
        Path.of("target/test-classes").toAbsolutePath(),
        "sql",
        "-n=5",
        "-m=6",
        "-a=2",
        "-s=1",
        option,
        "SELECT java_method('%s', '%s') AS result FROM range(1)"
            .formatted(Faults.class.getName(), fault));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hang", "stopSpark"})
  void aLackOfMemoryEndsTheRunWithOneLineAndNoOutput(String fault) throws Exception {
    assertOneLineOnMemory(query(fault, "-o=result"));
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hangInExit", "onlyCollect"})
  void aRunThatMakesNoProgressStillEndsWithOneLine(String fault) throws Exception {
    assertOneLineOnMemory(query(fault, "--format=csv"));
  }

  private static void assertOneLineOnMemory(Outcome outcome) {
    outcome.failed("out of memory", "--driver-memory");
    assertThat(outcome.err()).hasLineCount(1);
  }

  @Test
  void anyOtherFailureIsAWarning() throws Exception {
    Outcome outcome = query("harmless", "--format=csv").succeeded();
    assertThat(outcome.out()).isEqualTo("result\ndone\n");
    assertThat(outcome.err())
        .isEqualTo("warning: the background thread 'helper' failed: a fault\n");
  }
}
