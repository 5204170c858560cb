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
    Naming names,
    Deadline deadline) {
  private static final int MAX_PAIRS = 1 << 20;

  /** The pairs of parents that a search for an explanation may look at. */
  private static final int MAX_STEPS = 1 << 22;

  private static final int SHOWN_STEPS = 12;

  /** Two states, of which the first must come first. */
  private record Pair(int first, int second) {
    /** A record's own hash code collides heavily on a grid of small numbers. */
    @Override
    public int hashCode() {
      return first * 0x9e3779b1 + second;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Pair pair && pair.first == first && pair.second == second;
    }
  }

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
        String crossing =
            "the edges (src,label,dst) = "
                + names.edge(edges.get(0))
                + " and "
                + names.edge(edges.get(1))
                + " must cross";
        deadline.ifExpired(
            () ->
                WheelerOrder.refuted(
                    crossing
                        + ", as refinement shows; the time limit was reached before the paths that"
                        + " explain it were found",
                    edges));
        return Optional.of(
            WheelerOrder.refuted(
                crossing
                    + ". "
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
    int steps = 0;
    while (!pending.isEmpty()) {
      Pair pair = pending.remove();
      if (key.applyAsLong(pair.first) < key.applyAsLong(pair.second)) {
        return chain(pair, towardLast);
      }
      for (int e = parents.from(pair.first); e < parents.to(pair.first); e++) {
        for (int f = parents.from(pair.second); f < parents.to(pair.second); f++) {
          deadline.tick();
          if (++steps == MAX_STEPS || towardLast.size() == MAX_PAIRS) {
            return List.of();
          }
          Pair above = new Pair(parents.at(e), parents.at(f));
          if (blocks.rank(above.first) < blocks.rank(above.second)
              && towardLast.putIfAbsent(above, pair) == null) {
            pending.add(above);
          }
        }
      }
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
