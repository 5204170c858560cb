package org.wdfagen.analysis.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.wdfagen.automaton.EdgeBatch;

/**
 * The edges and runs of each label in a sorted stretch of one automaton's edges, and its largest
 * fan-out.
 */
public final class LabelProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /** The edges of one label, and the maximal stretches of consecutive sources that they have. */
  public record Column(int label, long edges, long runs) implements Serializable {}

  private final ArrayList<Column> columns = new ArrayList<>();
  private final long firstSrc;
  private long lastSrc;

  // The edges that share the first source and label, and the last.
  private long leading;
  private long trailing;
  private long maxFanOut;

  /** The profile of the edges {@code from..to-1} of a batch, which have one label. */
  LabelProfile(EdgeBatch batch, int from, int to) {
    long[] src = batch.srcs();
    firstSrc = src[from];
    lastSrc = src[to - 1];
    long runs = 1;
    for (int i = from; i < to; i++) {
      long rise = i == from ? 0 : src[i] - src[i - 1];
      runs += rise > 1 ? 1 : 0;
      trailing = rise == 0 ? trailing + 1 : 1;
      leading += src[i] == firstSrc ? 1 : 0;
      maxFanOut = Math.max(maxFanOut, trailing);
    }
    columns.add(new Column(batch.labels()[from], to - from, runs));
  }

  /** The labels that occur, in order. */
  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** The most edges that share a source and a label. */
  public long maxFanOut() {
    return maxFanOut;
  }

  /** Extends this profile by the stretch that follows, and returns it. */
  LabelProfile append(LabelProfile next) {
    Column last = columns.get(columns.size() - 1);
    Column first = next.columns.get(0);
    boolean sameLabel = last.label == first.label;
    long carried = sameLabel && lastSrc == next.firstSrc ? trailing : 0;
    maxFanOut = Math.max(Math.max(maxFanOut, next.maxFanOut), carried + next.leading);
    leading += carried > 0 && isOnePair() ? next.leading : 0;
    trailing = next.trailing + (next.isOnePair() ? carried : 0);
    if (sameLabel) {
      columns.set(
          columns.size() - 1,
          new Column(
              last.label,
              last.edges + first.edges,
              last.runs + first.runs - (next.firstSrc - lastSrc > 1 ? 0 : 1)));
    }
    columns.addAll(next.columns.subList(sameLabel ? 1 : 0, next.columns.size()));
    lastSrc = next.lastSrc;
    return this;
  }

  private boolean isOnePair() {
    return columns.size() == 1 && firstSrc == lastSrc;
  }
}
