package org.wdfagen.order;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.Adjacency;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Naming;

/**
 * Finds two edges that must cross under refined blocks, and tells why their ends are ordered so.
 */
record Refutation(
    EdgeArrays graph,
    BackwardPaths paths,
    IntToLongFunction key,
    Blocks blocks,
    Adjacency parents,
    Naming names) {
  private static final int MAX_PAIRS = 1 << 20;
  private static final int SHOWN_STEPS = 12;

  /** Two states, of which the first must come first. */
  private record Pair(int first, int second) {}

  /** The refutation, if any edges cross. */
  Optional<WheelerOrder> find() {
    int[] least = paths.parents.clone();
    int[] greatest = paths.parents.clone();
    for (int e = 0; e < graph.m(); e++) {
      int src = graph.src(e);
      int dst = graph.dst(e);
      if (blocks.rank(src) < blocks.rank(least[dst])) {
        least[dst] = src;
      } else if (blocks.rank(src) > blocks.rank(greatest[dst])) {
        greatest[dst] = src;
      }
    }
    // The states of a block have their extreme parents in the same blocks, so neighbours tell all.
    for (int place = 1; place < graph.n(); place++) {
      int earlier = blocks.order[place - 1];
      int later = blocks.order[place];
      int label = paths.labels[later];
      if (label != BackwardPaths.NO_LABEL
          && label == paths.labels[earlier]
          && blocks.rank(least[later]) < blocks.rank(greatest[earlier])) {
        List<Edge> edges =
            List.of(
                new Edge(least[later], label, later), new Edge(greatest[earlier], label, earlier));
        return Optional.of(
            WheelerOrder.refuted(
                "the edges (src,label,dst) = "
                    + names.edge(edges.get(0))
                    + " and "
                    + names.edge(edges.get(1))
                    + " must cross. "
                    + explain(new Pair(least[later], greatest[earlier]))
                    + ". But "
                    + explain(new Pair(earlier, later)),
                edges));
      }
    }
    return Optional.empty();
  }

  private String explain(Pair pair) {
    String claim = state(pair.first) + " comes before " + state(pair.second);
    List<Pair> chain = chain(pair);
    if (chain.isEmpty()) {
      return claim + ", as refinement shows by paths that are too many to search";
    }
    Pair start = chain.get(0);
    String cause =
        paths.labels[start.first] == BackwardPaths.NO_LABEL
            ? state(start.first) + " has no in-edge and " + state(start.second) + " has one"
            : state(start.first)
                + " is entered by "
                + names.label().apply(paths.labels[start.first])
                + " and "
                + state(start.second)
                + " by "
                + names.label().apply(paths.labels[start.second]);
    return claim
        + ", since "
        + (chain.size() == 1
            ? ""
            : "the paths "
                + path(chain, Pair::first)
                + " and "
                + path(chain, Pair::second)
                + " read the same labels, and ")
        + cause;
  }

  /** Pairs from one that labels order to the given one, each a pair of parents of the next. */
  private List<Pair> chain(Pair last) {
    Map<Pair, Pair> towardLast = new HashMap<>(Map.of(last, last));
    Deque<Pair> pending = new ArrayDeque<>(List.of(last));
    while (!pending.isEmpty() && towardLast.size() < MAX_PAIRS) {
      Pair pair = pending.remove();
      if (key.applyAsLong(pair.first) < key.applyAsLong(pair.second)) {
        return chain(pair, towardLast);
      }
      parents
          .of(pair.first)
          .boxed()
          .flatMap(
              first ->
                  parents
                      .of(pair.second)
                      .filter(second -> blocks.rank(first) < blocks.rank(second))
                      .mapToObj(second -> new Pair(first, second)))
          .limit(MAX_PAIRS)
          .forEach(
              above -> {
                if (towardLast.putIfAbsent(above, pair) == null) {
                  pending.add(above);
                }
              });
    }
    return List.of();
  }

  /**
   * From a pair that its keys order: up along the chosen parents, and down the way that it was
   * found.
   */
  private List<Pair> chain(Pair keyed, Map<Pair, Pair> towardLast) {
    Deque<Pair> chain = new ArrayDeque<>(List.of(keyed));
    for (Pair pair = keyed;
        paths.labels[pair.first] == paths.labels[pair.second];
        chain.addFirst(pair)) {
      pair = new Pair(paths.parents[pair.first], paths.parents[pair.second]);
    }
    while (!chain.getLast().equals(towardLast.get(chain.getLast()))) {
      chain.addLast(requireNonNull(towardLast.get(chain.getLast())));
    }
    return List.copyOf(chain);
  }

  private String path(List<Pair> chain, ToIntFunction<Pair> side) {
    Function<List<Pair>, String> steps =
        part ->
            part.stream()
                .map(pair -> state(side.applyAsInt(pair)))
                .collect(Collectors.joining("→"));
    return chain.size() <= SHOWN_STEPS
        ? steps.apply(chain)
        : steps.apply(chain.subList(0, SHOWN_STEPS / 2))
            + "→("
            + (chain.size() - SHOWN_STEPS)
            + " more)→"
            + steps.apply(chain.subList(chain.size() - SHOWN_STEPS / 2, chain.size()));
  }

  private String state(int state) {
    return names.state().apply(state);
  }
}
