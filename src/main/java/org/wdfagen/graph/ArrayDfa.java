package org.wdfagen.graph;

import java.util.Arrays;
import java.util.Objects;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.WheelerAutomaton;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Search;

/** A Wheeler DFA in memory, in a little over four bytes an edge. It is immutable. */
public final class ArrayDfa implements WheelerAutomaton, Drawn {
  private static final long serialVersionUID = 1;

  private final Family family;
  private final int[] labelStarts;
  private final int[] srcs;
  private final RankedBits steps;

  /**
   * Takes over the arrays of an automaton in which every label occurs.
   *
   * @param labelStarts the number of each label's first edge, followed by m
   * @param srcs the source of each edge, and perhaps spare places
   * @param steps the vector I: a one for each edge that enters a later state than the edge before
   */
  public ArrayDfa(int[] labelStarts, int[] srcs, RankedBits steps) {
    family =
        new Family(
            steps.counted().ones() + 1,
            labelStarts[labelStarts.length - 1],
            labelStarts.length - 1);
    this.labelStarts = labelStarts;
    this.srcs = srcs;
    this.steps = steps;
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    int[] next = {(int) sizes().check(range).from()};
    return batch -> {
      int from = next[0];
      int size = (int) Math.min(batch.capacity(), range.to() - from);
      batch.reset(size);
      long[] src = batch.srcs();
      long[] dst = batch.dsts();
      long target = steps.rank(from);
      for (int i = 0; i < size; i++) {
        target += steps.get(from + (long) i) ? 1 : 0;
        src[i] = srcs[from + i];
        dst[i] = target;
      }
      while (next[0] < from + size) {
        int label = labelOf(next[0]);
        int end = Math.min(from + size, labelStarts[label + 1]);
        Arrays.fill(batch.labels(), next[0] - from, end - from, label);
        next[0] = end;
      }
      return size > 0;
    };
  }

  @Override
  public Edge edge(long index) {
    return new Edge(
        srcs[(int) Objects.checkIndex(index, family.m())], labelOf(index), steps.rank(index + 1));
  }

  @Override
  public long edgesBefore(int label, long src) {
    Objects.checkIndex(src, family.n() + 1);
    int found =
        Arrays.binarySearch(
            srcs,
            labelStarts[Objects.checkIndex(label, family.sigma())],
            labelStarts[label + 1],
            (int) src);
    return found < 0 ? ~found : found;
  }

  @Override
  public long edgesEnteringBelow(long state) {
    Objects.checkIndex(state, family.n() + 1);
    return Search.first(0, family.m(), edge -> steps.rank(edge + 1) >= state);
  }

  @Override
  public long labelStart(int label) {
    return labelStarts[label];
  }

  @Override
  public int labelOf(long edge) {
    return (int) Search.first(1, family.sigma(), label -> labelStarts[(int) label] > edge) - 1;
  }

  @Override
  public ArrayDfa restrictTo(EdgeRange range) {
    return this;
  }

  @Override
  public boolean isStored() {
    return true;
  }
}
