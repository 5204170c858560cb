package org.wdfagen.job.spark;

import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.debruijn.EntryLayout;
import org.wdfagen.sequence.debruijn.KmerPartitioner;

/**
 * How the work on sequences is divided. A shuffle has a block for each sender and receiver, so the
 * numbers of both are bounded, and so is the driver's sample.
 *
 * @param taskWords the words of the entries that a task holds at once
 * @param maxPartitions the most tasks on either side of a shuffle
 */
record SequencePlan(int cores, long taskWords, int maxPartitions) {
  private static final int BUFFERS_PER_SCAN_TASK = 4;
  private static final long MAX_SAMPLED_LETTERS = 1 << 25;
  private static final long MAX_SAMPLES = 1 << 20;

  static SequencePlan of(Cluster cluster) {
    return new SequencePlan(cluster.cores(), cluster.kmersPerTask(), cluster.maxPartitions());
  }

  /** How many tasks scan a text. Each one's output should fit Spark's own share of the heap. */
  int scanTasks(SequenceGraph graph, long letters) {
    return partitions(
        letters * graph.strands() * EntryLayout.usualWidth(graph, 2) / BUFFERS_PER_SCAN_TASK);
  }

  /** How many fragments the driver sorts to choose the borders of the partitions. */
  long samples(SequenceGraph graph, long entries) {
    return Math.min(
        (long) KmerPartitioner.SAMPLES_PER_BUCKET * partitions(entries),
        Math.min(MAX_SAMPLES, MAX_SAMPLED_LETTERS / (graph.stateLength() + 1)));
  }

  /** Enough partitions for some words, in a multiple of the cores, or else the most. */
  int partitions(long words) {
    return (int) Math.min(maxPartitions, (words / taskWords / cores + 1) * cores);
  }

  /**
   * True if a partition may be too large for a task's heap, so that the task has to cut it on its
   * disk.
   */
  boolean cutsOnDisk(long words) {
    return words / taskWords >= maxPartitions;
  }
}
