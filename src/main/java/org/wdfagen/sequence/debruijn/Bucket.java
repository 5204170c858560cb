package org.wdfagen.sequence.debruijn;

import java.io.Serializable;

/**
 * Consecutive states of one partition, with their out-edges. How a partition is cut into buckets
 * makes no difference to its edges.
 *
 * @param before the counts of the partition's earlier buckets
 */
public record Bucket(int part, PartitionEdges.Counts before, PartitionEdges linked)
    implements Serializable {
  /** The counts of the part up to this bucket's end. */
  public PartitionEdges.Counts total() {
    return before.plus(linked.counts());
  }
}
