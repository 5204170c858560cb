package org.wdfagen.job.spark.source;

import java.io.Serializable;
import java.util.stream.Stream;

/**
 * The values of each column that pass the filters of a scan.
 *
 * @param onlySelfLoops whether other edges may be skipped. Spark removes any that are not.
 */
record Conditions(
    RangeSet automata, RangeSet labels, RangeSet sources, RangeSet targets, boolean onlySelfLoops)
    implements Serializable {
  static final Conditions NONE =
      new Conditions(RangeSet.ALL, RangeSet.ALL, RangeSet.ALL, RangeSet.ALL, false);

  Conditions and(String column, RangeSet values) {
    return new Conditions(
        column.equals("automaton") ? automata.and(values) : automata,
        column.equals("label") ? labels.and(values) : labels,
        column.equals("src") ? sources.and(values) : sources,
        column.equals("dst") ? targets.and(values) : targets,
        onlySelfLoops);
  }

  Conditions andSelfLoop() {
    return new Conditions(automata, labels, sources, targets, true);
  }

  /** True if every edge of a chosen automaton passes. */
  boolean passAllEdges() {
    return !onlySelfLoops && Stream.of(labels, sources, targets).allMatch(RangeSet.ALL::equals);
  }

  boolean pass(long src, int label, long dst) {
    return (src == dst || !onlySelfLoops)
        && labels.contains(label)
        && sources.contains(src)
        && targets.contains(dst);
  }
}
