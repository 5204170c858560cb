package org.wdfagen.order;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.graph.Adjacency;
import org.wdfagen.graph.Naming;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * The ties that refinement leaves, with twins set aside and independent parts taken apart.
 *
 * <p>Once no edges cross between blocks, all parents of a tied block lie in one block. So the tied
 * blocks form trees, with at most one cycle each, and each tree can be ordered alone.
 */
final class Ties {
  private static final int SHOWN_STATES = 12;
  private final Blocks blocks;
  private final int[] labels;
  private final Adjacency parents;
  private final Adjacency children;

  /** The states that are set aside, under the twin that stands for them. */
  private final Map<Integer, List<Integer>> twins = new HashMap<>();

  private final BitSet aside = new BitSet();

  /** The other states of each block that still has several. */
  private final Map<Integer, int[]> members = new LinkedHashMap<>();

  Ties(Blocks blocks, int[] labels, Adjacency parents, Adjacency children) {
    this.blocks = blocks;
    this.labels = labels;
    this.parents = parents;
    this.children = children;
  }

  WheelerOrder resolve(Deadline deadline, Naming names, Monitor monitor) {
    int[] sizes =
        IntStream.range(0, blocks.count())
            .map(block -> blocks.end(block) - blocks.start(block))
            .filter(size -> size > 1)
            .toArray();
    int tied = Arrays.stream(sizes).sum();
    int largest = Arrays.stream(sizes).max().orElse(0);
    deadline.ifExpired(
        () -> undecided(tied, largest, "the time limit was reached: raise --time-limit"));
    ComponentSplit.run(blocks, labels, children, deadline);
    IntStream.range(0, blocks.count())
        .filter(block -> blocks.end(block) - blocks.start(block) > 1)
        .forEach(block -> setTwinsAside(block, deadline));
    List<List<int[]>> parts = parts();
    AtomicInteger open =
        new AtomicInteger(members.values().stream().mapToInt(block -> block.length).sum());
    int largestLeft = members.values().stream().mapToInt(block -> block.length).max().orElse(0);
    deadline.ifExpired(
        () -> undecided(open.get(), largestLeft, "the time limit was reached: raise --time-limit"));
    Optional<String> obstacle = Optional.empty();
    for (int i = 0; i < parts.size(); i++) {
      if (i % 1024 == 0) {
        monitor.status(
            "ordering ties: part " + Units.count(i + 1) + " of " + Units.count(parts.size()));
      }
      deadline.check();
      TiedPart part =
          new TiedPart(parts.get(i), blocks, labels, parents, children, aside, deadline);
      boolean swept = part.sweep();
      Optional<String> tooLarge = swept ? Optional.empty() : PairSolver.obstacle(part);
      if (tooLarge.isPresent()) {
        obstacle = obstacle.filter(PairSolver.FIXED_LIMIT::equals).or(() -> tooLarge);
      } else if (swept || PairSolver.solve(part, deadline)) {
        open.addAndGet(-part.size());
      } else {
        return refuted(part, names);
      }
    }
    return obstacle
        .map(why -> undecided(open.get(), largestLeft, why))
        .orElseGet(() -> WheelerOrder.found(withTwins()));
  }

  private WheelerOrder undecided(int tied, int largest, String why) {
    return WheelerOrder.undecided(
        "refinement finds no crossing, and %s of the %s states are still tied, in blocks of up to %s; %s"
            .formatted(tied, labels.length, largest, why));
  }

  private static WheelerOrder refuted(TiedPart part, Naming names) {
    String shown =
        part.members.stream()
            .flatMapToInt(Arrays::stream)
            .limit(SHOWN_STATES)
            .mapToObj(state -> names.state().apply(state))
            .collect(Collectors.joining(", "));
    return WheelerOrder.refuted(
        "the SAT solver found no order: refinement leaves the states "
            + shown
            + (part.size() > SHOWN_STATES ? " and " + (part.size() - SHOWN_STATES) + " more" : "")
            + " tied, and in every order of them two edges cross",
        List.of());
  }

  /**
   * States with the same neighbours can stand side by side, unless that would make two of their
   * edges cross: so they may have one parent, and one child for each label.
   */
  private void setTwinsAside(int block, Deadline deadline) {
    Map<List<Integer>, Integer> firstWith = new HashMap<>();
    IntStream.Builder kept = IntStream.builder();
    for (int state : Arrays.copyOfRange(blocks.order, blocks.start(block), blocks.end(block))) {
      deadline.tick();
      List<Integer> neighbours = new ArrayList<>(parents.of(state).distinct().boxed().toList());
      List<Integer> below = children.of(state).distinct().sorted().boxed().toList();
      boolean simple =
          neighbours.size() <= 1
              && below.stream().map(child -> labels[child]).distinct().count() == below.size();
      neighbours.addAll(below);
      Integer twin = simple ? firstWith.putIfAbsent(neighbours, state) : null;
      if (twin == null) {
        kept.add(state);
      } else {
        twins.computeIfAbsent(twin, first -> new ArrayList<>()).add(state);
        aside.set(state);
      }
    }
    int[] states = kept.build().toArray();
    if (states.length > 1) {
      members.put(block, states);
    }
  }

  /** The blocks of each tree, with parents before their children but around a cycle. */
  private List<List<int[]>> parts() {
    Map<Integer, List<Integer>> below = new HashMap<>();
    members
        .keySet()
        .forEach(block -> below.computeIfAbsent(above(block), top -> new ArrayList<>()).add(block));
    List<List<int[]>> parts = new ArrayList<>();
    BitSet climbed = new BitSet();
    BitSet taken = new BitSet();
    for (int block : members.keySet()) {
      if (taken.get(block)) {
        continue;
      }
      int top = block;
      for (; !climbed.get(top) && members.containsKey(above(top)); top = above(top)) {
        climbed.set(top);
      }
      List<Integer> tree = new ArrayList<>(List.of(top));
      taken.set(top);
      for (int i = 0; i < tree.size(); i++) {
        for (int next : below.getOrDefault(tree.get(i), List.of())) {
          if (!taken.get(next)) {
            taken.set(next);
            tree.add(next);
          }
        }
      }
      parts.add(tree.stream().map(members::get).toList());
    }
    return parts;
  }

  /** The block of a block's parents, or -1. */
  private int above(int block) {
    return parents
        .of(requireNonNull(members.get(block))[0])
        .limit(1)
        .map(blocks::of)
        .findFirst()
        .orElse(-1);
  }

  private int[] withTwins() {
    int[] order = new int[labels.length];
    int place = 0;
    while (place < order.length) {
      int block = blocks.of(blocks.order[place]);
      int[] states = members.get(block);
      for (int state :
          states != null
              ? states
              : Arrays.stream(blocks.order, place, blocks.end(block))
                  .filter(any -> !aside.get(any))
                  .toArray()) {
        order[place++] = state;
        for (int twin : twins.getOrDefault(state, List.of())) {
          order[place++] = twin;
        }
      }
    }
    return order;
  }
}
