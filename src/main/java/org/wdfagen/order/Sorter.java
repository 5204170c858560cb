package org.wdfagen.order;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wdfagen.analysis.check.OrderCheck;
import org.wdfagen.automaton.Edge;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.Adjacency;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Naming;
import org.wdfagen.util.text.Monitor;

/**
 * The search, from its cheapest step to its most expensive. No order is given before it has passed
 * the checker.
 */
record Sorter(EdgeArrays graph, Deadline deadline, Naming names, Monitor monitor) {
  WheelerOrder run() {
    monitor.status("sorting the states by their paths");
    BackwardPaths paths = new BackwardPaths(graph);
    List<Edge> clash = paths.enter();
    if (!clash.isEmpty()) {
      return WheelerOrder.refuted(
          "two labels enter state "
              + names.state().apply(clash.get(0).dst())
              + ": (src,label,dst) = "
              + names.edge(clash.get(0))
              + " and "
              + names.edge(clash.get(1)),
          clash);
    }
    long[] keys = paths.keys();
    Blocks blocks = new Blocks(RadixSort.order(keys), keys);
    // Only tied states need their neighbours listed, and mostly there are few.
    RankedBits tied = new RankedBits(graph.n());
    IntStream.range(0, graph.n()).filter(blocks::isTied).forEach(tied::set);
    int[] near =
        IntStream.range(0, blocks.hasTies() ? graph.m() : 0)
            .parallel()
            .filter(e -> tied.get(graph.src(e)) || tied.get(graph.dst(e)))
            .toArray();
    Adjacency parents =
        new Adjacency(
            graph.n(),
            pairs ->
                Arrays.stream(near)
                    .filter(e -> tied.get(graph.dst(e)))
                    .forEach(e -> pairs.add(graph.dst(e), graph.src(e))));
    Adjacency children =
        new Adjacency(
            graph.n(),
            pairs ->
                Arrays.stream(near)
                    .filter(e -> tied.get(graph.src(e)))
                    .forEach(e -> pairs.add(graph.src(e), graph.dst(e))));
    monitor.status("refining the ties");
    if (blocks.hasTies()) {
      deadline.ifExpired(
          () ->
              WheelerOrder.undecided(
                  "the time limit was reached when refinement had split the %s states into %s blocks: raise --time-limit"
                      .formatted(graph.n(), blocks.count())));
      new Refinement(blocks, parents, children).run(deadline);
    }
    if (!blocks.hasTies() && fault(blocks.order).isEmpty()) {
      return WheelerOrder.found(blocks.order);
    }
    return new Refutation(graph, paths, state -> keys[state], blocks, parents, names, deadline)
        .find()
        .or(() -> RepeatedCycle.find(paths, blocks, names))
        .orElseGet(
            () ->
                checked(
                    new Ties(blocks, paths.labels, parents, children)
                        .resolve(deadline, names, monitor)));
  }

  /** Passes a result on, unless it is an order that fails the checker. */
  WheelerOrder checked(WheelerOrder result) {
    if (result.verdict() == WheelerOrder.Verdict.WHEELER) {
      fault(result.states())
          .ifPresent(
              fault -> {
                throw new IllegalStateException(
                    "the order that was found fails its check ("
                        + fault.text()
                        + "): report this graph as a bug in wdfagen");
              });
    }
    return result;
  }

  private Optional<OrderCheck.Fault> fault(int[] order) {
    monitor.status("checking the order");
    deadline.ifExpired(
        () ->
            WheelerOrder.undecided(
                "the time limit was reached while an order was being checked: raise --time-limit"));
    return OrderCheck.of(graph, order, names);
  }
}
