package org.wdfagen.order;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Naming;
import org.wdfagen.util.text.Monitor;

/**
 * Looks for a Wheeler order that starts with given states, by adding a state before them and
 * sorting again.
 */
@Internal
public final class SourceFirst {
  private SourceFirst() {}

  /**
   * The search's result, whose reason is only meaningful if it is undecided. The graph must be
   * Wheeler. Several states are only tried first if none has an in-edge.
   */
  public static WheelerOrder find(EdgeArrays graph, int[] first, Duration limit, Monitor monitor) {
    int n = graph.n();
    BitSet marked = new BitSet();
    Arrays.stream(first).forEach(marked::set);
    BackwardPaths paths = new BackwardPaths(graph);
    paths.enter();
    int[] unentered =
        IntStream.range(0, n)
            .filter(state -> paths.labels[state] == BackwardPaths.NO_LABEL)
            .toArray();
    int label = Arrays.stream(first).map(state -> paths.labels[state]).max().orElseThrow();
    boolean entered = label != BackwardPaths.NO_LABEL;
    if (entered
        && (first.length > 1
            || unentered.length > 0
            || Arrays.stream(paths.labels).anyMatch(other -> other < label))) {
      return WheelerOrder.refuted("", List.of());
    }
    // The new state n comes first. Two new least labels then order the states with no in-edge, or
    // else rule 5 puts its one target before all others of that label.
    int[] targets = entered ? first : unentered;
    int[] next = {0};
    EdgeArrays wider =
        new EdgeArrays(
            batch -> {
              batch.reset(0);
              for (;
                  next[0] < graph.m() + targets.length && batch.size() < batch.capacity();
                  next[0]++) {
                int e = next[0];
                if (e < graph.m()) {
                  batch.add(graph.src(e), graph.label(e) + 2, graph.dst(e));
                } else {
                  int target = targets[e - graph.m()];
                  batch.add(n, entered ? label + 2 : marked.get(target) ? 0 : 1, target);
                }
              }
              return batch.size() > 0;
            },
            graph.m() + targets.length,
            () -> n + 1);
    WheelerOrder result = WheelerOrder.find(wider, limit, Naming.NUMBERS, monitor);
    return result.verdict() == WheelerOrder.Verdict.WHEELER
        ? WheelerOrder.found(Arrays.copyOfRange(result.states(), 1, n + 1))
        : result;
  }
}
