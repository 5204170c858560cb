package org.wdfagen.order;

import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Edge;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.Adjacency;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Naming;
import org.wdfagen.text.Monitor;

/** The search, from its cheapest step to its dearest. Most graphs need only the first. */
record Sorter(EdgeArrays graph, Deadline deadline, Naming names, Monitor monitor) {
  WheelerOrder run() {
    monitor.status("sorting the states by their paths");
    Paths paths = new Paths(graph);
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
    // Only tied states need their neighbours listed.
    int tied = blocks.hasTies() ? graph.m() : 0;
    RankedBits isTied = new RankedBits(graph.n());
    IntStream.range(0, tied == 0 ? 0 : graph.n()).filter(blocks::isTied).forEach(isTied::set);
    Adjacency parents =
        new Adjacency(
            graph.n(),
            pairs ->
                IntStream.range(0, tied)
                    .filter(e -> isTied.get(graph.dst(e)))
                    .forEach(e -> pairs.add(graph.dst(e), graph.src(e))));
    Adjacency children =
        new Adjacency(
            graph.n(),
            pairs ->
                IntStream.range(0, tied)
                    .filter(e -> isTied.get(graph.src(e)))
                    .forEach(e -> pairs.add(graph.src(e), graph.dst(e))));
    monitor.status("refining the ties");
    if (blocks.hasTies() && !new Refinement(blocks, parents, children).run(deadline)) {
      return WheelerOrder.undecided(
          "the time ended while refinement had parted the %s states into %s blocks: raise --time-limit"
              .formatted(graph.n(), blocks.count()));
    }
    return new Refutation(graph, paths, state -> keys[state], blocks, parents, names)
        .find()
        .orElseGet(
            () ->
                blocks.hasTies()
                    ? new Ties(blocks, paths.labels, parents, children)
                        .resolve(deadline, names, monitor)
                    : WheelerOrder.found(blocks.order));
  }
}
