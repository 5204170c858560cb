package org.wdfagen.job.spark.task;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple4;
import scala.collection.Iterable;

/**
 * A listener that sums the work of finished tasks and what running tasks report in their
 * heartbeats.
 */
final class TaskProgress extends SparkListener {
  private static final int MAX_STRAGGLER_WAITS = 200;

  /**
   * Tasks in the driver's JVM add to these counters directly, since heartbeats come only every few
   * seconds.
   */
  private static final Map<UUID, LongAdder> NEARBY = new ConcurrentHashMap<>();

  /** What a task reports to. */
  record Counter(UUID id, LongAccumulator remote) implements ProgressCounter {
    @Override
    public LongConsumer open() {
      LongAdder nearby = NEARBY.get(id);
      return nearby != null ? nearby::add : amount -> remote.add(amount);
    }
  }

  private final UUID id = UUID.randomUUID();
  private final LongAdder nearby = new LongAdder();
  private final LongAccumulator finished;
  private final Map<Object, Long> running = new ConcurrentHashMap<>();
  private final Map<Object, Integer> stageOfTask = new ConcurrentHashMap<>();
  private final Map<Integer, List<String>> tagsOfJob = new ConcurrentHashMap<>();
  private final Set<Integer> endedStages = ConcurrentHashMap.newKeySet();

  TaskProgress(LongAccumulator finished) {
    this.finished = finished;
    NEARBY.put(id, nearby);
  }

  void close() {
    NEARBY.remove(id);
  }

  Counter counter() {
    return new Counter(id, finished);
  }

  long done() {
    return nearby.sum()
        + finished.sum()
        + running.values().stream().mapToLong(Long::longValue).sum();
  }

  /** True if a job with a tag has not ended, or a task is still running although its stage has. */
  private boolean hasStragglers(String tag) {
    return tagsOfJob.values().stream().anyMatch(tags -> tags.contains(tag))
        || stageOfTask.values().stream().anyMatch(endedStages::contains);
  }

  @Override
  public void onJobStart(SparkListenerJobStart event) {
    Properties properties = requireNonNullElse(event.properties(), new Properties());
    tagsOfJob.put(event.jobId(), List.of(properties.getProperty("spark.job.tags", "").split(",")));
  }

  @Override
  public void onJobEnd(SparkListenerJobEnd event) {
    tagsOfJob.remove(event.jobId());
  }

  @Override
  public void onStageCompleted(SparkListenerStageCompleted event) {
    endedStages.add(event.stageInfo().stageId());
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    stageOfTask.put(event.taskInfo().taskId(), event.stageId());
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    stageOfTask.remove(event.taskInfo().taskId());
    running.remove(event.taskInfo().taskId());
  }

  @Override
  public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate event) {
    // The accessor's return type differs between Scala 2.12 and 2.13; productElement's does not.
    for (Object element : elements(event.productElement(1))) {
      Tuple4<?, ?, ?, ?> task = (Tuple4<?, ?, ?, ?>) element;
      for (Object update : elements(task._4())) {
        AccumulableInfo info = (AccumulableInfo) update;
        if (info.id() == finished.id()
            && info.update().isDefined()
            && stageOfTask.containsKey(task._1())) {
          running.put(task._1(), (Long) info.update().get());
        }
      }
    }
  }

  private static List<Object> elements(Object sequence) {
    List<Object> elements = new ArrayList<>();
    for (scala.collection.Iterator<?> all = ((Iterable<?>) sequence).iterator(); all.hasNext(); ) {
      elements.add(all.next());
    }
    return elements;
  }

  /**
   * Waits, for some seconds at most, until the jobs with a tag have ended, and no task of a
   * finished job is running. Spark cancels a job only some time after it is asked to.
   */
  void awaitStragglers(SparkContext spark, String tag) {
    try {
      for (int waits = 0; waits < MAX_STRAGGLER_WAITS && !spark.isStopped(); waits++) {
        // Spark has no public way to wait for its listeners.
        spark.listenerBus().waitUntilEmpty();
        if (!hasStragglers(tag)) {
          return;
        }
        Thread.sleep(50);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (TimeoutException slowListeners) {
      // Any files that a late attempt leaves are hidden, and the next run at that path deletes
      // them.
    }
  }
}
