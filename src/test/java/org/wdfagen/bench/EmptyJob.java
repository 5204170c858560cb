package org.wdfagen.bench;

import java.util.List;
import org.wdfagen.job.spark.task.Cluster;

/**
 * Starts Spark as submit.sh does, runs one task that does nothing, and stops. No table can be
 * written in less time.
 */
public final class EmptyJob {
  private EmptyJob() {}

  public static void main(String[] args) {
    try (Cluster cluster = new Cluster("empty")) {
      cluster.context().parallelize(List.of(0), 1).collect();
    }
  }
}
