package org.wdfagen.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple4;
import scala.collection.Iterable;

/** Adds the work of running tasks, as their heartbeats report it, to that of finished ones. */
final class TaskProgress extends SparkListener {
  private final LongAccumulator finished;
  private final Map<Object, Long> running = new ConcurrentHashMap<>();
  private final Set<Object> ended = new HashSet<>();

  TaskProgress(LongAccumulator finished) {
    this.finished = finished;
  }

  LongAccumulator accumulator() {
    return finished;
  }

  long done() {
    return finished.sum() + running.values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    ended.add(event.taskInfo().taskId());
    running.remove(event.taskInfo().taskId());
  }

  @Override
  public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate event) {
    // The accessor's return type differs between Scala 2.12 and 2.13; productElement's does not.
    for (Object element : elements(event.productElement(1))) {
      Tuple4<?, ?, ?, ?> task = (Tuple4<?, ?, ?, ?>) element;
      for (Object update : elements(task._4())) {
        AccumulableInfo info = (AccumulableInfo) update;
        if (info.id() == finished.id() && info.update().isDefined() && !ended.contains(task._1())) {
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
}
