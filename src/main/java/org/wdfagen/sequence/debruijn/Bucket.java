package org.wdfagen.sequence.debruijn;

import java.io.Serializable;

/**
 * Linked states that are all or some of a part's. How a part is cut into buckets makes no
 * difference to its edges.
 *
 * @param before the counts of the part's earlier buckets
 */
public record Bucket(int part, LinkedPart.Counts before, LinkedPart linked)
    implements Serializable {
  /** The counts of the part up to this bucket's end. */
  public LinkedPart.Counts total() {
    return before.plus(linked.counts());
  }
}
