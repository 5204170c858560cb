package org.wdfagen.job.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.sequence.SequenceGraph;

class SequencePlanTest {
  private static final SequencePlan PLAN = new SequencePlan(400, Cluster.KMERS_PER_TASK, 10_000);

  @ParameterizedTest
  @ValueSource(ints = {31, 255})
  void pastSomeSizeNeitherTheShuffleNorTheSampleGrows(int k) {
    SequenceGraph graph = new SequenceGraph(SequenceGraph.Kind.KMER, k, 1, true, "");
    for (long states = 1; states <= 1e15; states *= 10) {
      assertThat((long) PLAN.scanTasks(graph, states) * PLAN.partitions(states))
          .isLessThanOrEqualTo(100_000_000);
      assertThat(PLAN.samples(graph, states) * (k + 1)).isLessThanOrEqualTo(1 << 25);
      assertThat(PLAN.cutsOnDisk(states))
          .isEqualTo(states / PLAN.partitions(states) >= Cluster.KMERS_PER_TASK);
    }
    assertThat(PLAN.cutsOnDisk(1_000_000_000_000L)).isTrue();
  }
}
