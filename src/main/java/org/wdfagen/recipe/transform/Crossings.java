package org.wdfagen.recipe.transform;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.Adjacency;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;
import org.wdfagen.util.text.Units;

/**
 * Makes a connected DFA one that has no Wheeler order.
 *
 * <p>A spanning tree forces the order of the states. Two edges off the tree, with one label and
 * different targets, swap their targets: the tree still forces the old order, and under it they
 * cross. Sizes, degrees, determinism and reachability stay as they were.
 *
 * @param count the number of such pairs, which share no edge
 */
record Crossings(long count) implements Transform {
  /** The crossed edges. The two rows of a crossing have its number. */
  static final Sidecar CERTIFICATE =
      new Sidecar(
          "crossings",
          "--certificate",
          "certificate",
          "# wdfagen crossings, version ",
          1,
          "crossing,src,label,dst");

  static final Kind KIND =
      new Kind(
          Setting.text(
              "crossings",
              "K",
              "Cross K pairs of edges of a connected DFA, so that it has no Wheeler order.",
              text -> new Crossings(Numbers.count(text))),
          List.of(CERTIFICATE));
  private static final int BYTES_PER_EDGE = 20;
  private static final int BYTES_PER_STATE = 9;

  @Override
  public void checkFits(Sizes sizes, boolean deterministic) {
    refuseIf(
        sizes.m() >= Heap.MAX_ARRAY,
        "crossings are made in memory, and need m < 2^31 (" + sizes + "): use fewer edges");
    Heap.require(bytes(sizes, deterministic), "crossing edges at " + sizes);
  }

  @Override
  public long bytes(Sizes sizes, boolean deterministic) {
    return BYTES_PER_EDGE * sizes.m() + BYTES_PER_STATE * sizes.n();
  }

  @Override
  public Traits plan(Traits before) {
    refuseIf(count < 1, "--crossings is 0: use at least 1, or leave it out");
    return before
        .require(
            "--crossings",
            Trait.WHOLE,
            Trait.DETERMINISTIC,
            Trait.CONNECTED,
            Trait.WHEELER,
            Trait.ROOTED)
        .without(Trait.ORDERED, "drop --crossings")
        .without(Trait.WHEELER, "drop --crossings");
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    Sizes sizes = graph.sizes();
    checkFits(sizes, true);
    monitor.status("finding a spanning tree");
    EdgeArrays edges =
        new EdgeArrays(graph.edges().edges(), (int) sizes.m(), () -> (int) sizes.n());
    int[] pairs = pairs(edges, offTree(edges));
    refuseIf(
        count > pairs.length / 2,
        "only %s fit in this automaton (%s): %stry another m"
            .formatted(
                Units.plural(pairs.length / 2, "crossing"),
                sizes,
                pairs.length < 2 ? "" : "ask for fewer, or "));
    long[] chosen = new long[(int) count];
    TreeCursor choice = new TreeCursor();
    choice.seekOne(
        new SplitTree(
            Key.of(seed, sizes.n(), sizes.m(), sizes.sigma()),
            Purpose.CROSSINGS.id(),
            0,
            pairs.length / 2,
            count,
            Shuffler.tuned()),
        0);
    choice.readOnes(chosen, 0, chosen.length);
    TreeMap<Long, Long> targets = new TreeMap<>();
    List<Edge> crossed = new ArrayList<>();
    for (long pair : chosen) {
      for (int side = 0; side <= 1; side++) {
        int edge = pairs[2 * (int) pair + side];
        crossed.add(
            new Edge(
                edges.src(edge), edges.label(edge), edges.dst(pairs[2 * (int) pair + 1 - side])));
        targets.put((long) edge, crossed.get(crossed.size() - 1).dst());
      }
    }
    return Optional.of(
        graph.with(new Crossed(graph.edges(), targets)).with(CERTIFICATE, certificate(crossed)));
  }

  private static SidecarRows certificate(List<Edge> crossed) {
    return new SidecarRows(
        crossed.size(),
        List.of(
            SidecarRows.Column.of(SidecarRows.Type.NUMBER, row -> row / 2),
            SidecarRows.Column.of(SidecarRows.Type.STATE, row -> crossed.get((int) row).src()),
            SidecarRows.Column.of(SidecarRows.Type.LABEL, row -> crossed.get((int) row).label()),
            SidecarRows.Column.of(SidecarRows.Type.STATE, row -> crossed.get((int) row).dst())));
  }

  /**
   * The edges outside a breadth-first spanning tree, in order. Changing which tree is found would
   * change the released streams.
   */
  private static int[] offTree(EdgeArrays edges) {
    Adjacency leaving =
        new Adjacency(
            edges.n(),
            pairs -> IntStream.range(0, edges.m()).forEach(e -> pairs.add(edges.src(e), e)));
    RankedBits reached = new RankedBits(edges.n());
    RankedBits taken = new RankedBits(edges.m());
    int[] queue = new int[edges.n()];
    int size = 1;
    for (int next = 0; next < size; next++) {
      for (int i = leaving.from(queue[next]); i < leaving.to(queue[next]); i++) {
        int target = edges.dst(leaving.at(i));
        if (!reached.get(target)) {
          reached.set(target);
          taken.set(leaving.at(i));
          queue[size++] = target;
        }
      }
    }
    if (size < edges.n()) {
      throw new IllegalStateException(
          "the input is not connected, although it says so: run verify");
    }
    return IntStream.range(0, edges.m()).filter(e -> !taken.get(e)).toArray();
  }

  /**
   * A largest set of disjoint pairs with equal labels and different targets. Within a label, each
   * edge is paired with the one at a fixed distance: half the label's edges, or the largest
   * in-degree if that is more.
   */
  private static int[] pairs(EdgeArrays edges, int[] free) {
    int[] pairs = new int[free.length];
    int size = 0;
    for (int from = 0; from < free.length; ) {
      int to = from;
      int crowd = 0;
      for (int run = 0;
          to < free.length && edges.label(free[to]) == edges.label(free[from]);
          to++) {
        run = to > from && edges.dst(free[to]) == edges.dst(free[to - 1]) ? run + 1 : 1;
        crowd = Math.max(crowd, run);
      }
      int distance = Math.max(crowd, (to - from + 1) / 2);
      for (int i = from; i < to - distance; i++) {
        pairs[size++] = free[i];
        pairs[size++] = free[i + distance];
      }
      from = to;
    }
    return Arrays.copyOf(pairs, size);
  }

  /** Edges of which some, by their numbers, have other targets. */
  private record Crossed(Edges source, NavigableMap<Long, Long> targets)
      implements Edges, Serializable {
    @Override
    public Sizes sizes() {
      return source.sizes();
    }

    @Override
    public boolean isStored() {
      return source.isStored();
    }

    @Override
    public boolean isSeekable() {
      return source.isSeekable();
    }

    @Override
    public EdgeCursor edges(EdgeRange range) {
      long[] next = {range.from()};
      return Cursors.edit(
          source.edges(range),
          batch -> {
            long first = next[0];
            next[0] += batch.size();
            targets
                .subMap(first, next[0])
                .forEach(
                    (edge, target) -> {
                      batch.keep(0, batch.size());
                      batch.dsts()[(int) (edge - first)] = target;
                    });
          });
    }
  }
}
