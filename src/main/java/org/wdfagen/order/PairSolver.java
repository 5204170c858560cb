package org.wdfagen.order;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import org.wdfagen.bits.UnionFind;
import org.wdfagen.util.io.Heap;

/**
 * Orders a tied part exactly, with a truth value for each pair of states in a block (as in Chao et
 * al., "WGT", iScience 2023).
 *
 * <p>Rule 5 makes such values equal or fixes them, which union-find settles. Sat4j gets only
 * transitivity, and of that only the triangles that a proposed answer breaks.
 */
final class PairSolver {
  /** Literal {@code l ^ 1} denies literal l. An even one says that a pair keeps its trial order. */
  private static final int TRUE = 0;

  static final String FIXED_LIMIT =
      "the solver has a fixed limit of 2^30 pairs of states, or about 46,000 in one block, which"
          + " more memory or time does not raise";

  private static final int BYTES_PER_PAIR = 24;
  private static final int CONFLICTS_BETWEEN_LOOKS = 2000;
  private static final int CLAUSES_PER_ROUND = 1 << 16;
  private final TiedPart part;
  private final Deadline deadline;
  private final Map<Integer, Integer> firstPair = new HashMap<>();
  private final UnionFind equal;

  /**
   * For a pair that stands for its class: the solver's variable, and whether the pair is swapped.
   */
  private final int[] variables;

  private final BitSet swapped = new BitSet();
  private final List<Integer> pairOfVariable = new ArrayList<>();
  private final List<int[]> clauses = new ArrayList<>();

  private PairSolver(TiedPart part, Deadline deadline, int pairs) {
    this.part = part;
    this.deadline = deadline;
    equal = new UnionFind(2 * pairs);
    variables = new int[pairs];
    long next = 1;
    for (int[] block : part.members) {
      firstPair.put(part.blocks.of(block[0]), (int) next);
      next += pairs(block.length);
    }
  }

  /** Why the solver cannot take a part, if it cannot. */
  static Optional<String> obstacle(TiedPart part) {
    return pairs(part) > Heap.MAX_ARRAY / 2
        ? Optional.of(FIXED_LIMIT)
        : Optional.of("those are too many pairs for the solver in this heap: raise --driver-memory")
            .filter(why -> !Heap.holds(BYTES_PER_PAIR * pairs(part)));
  }

  /** Whether a part with no obstacle has an order. If so, it is left in that order. */
  static boolean solve(TiedPart part, Deadline deadline) {
    try {
      return new PairSolver(part, deadline, (int) pairs(part)).solve();
    } catch (ContradictionException e) {
      return false;
    }
  }

  private boolean solve() throws ContradictionException {
    for (List<TiedPart.Bundle> leaving : part.bundles) {
      for (TiedPart.Bundle bundle : leaving) {
        equate(bundle.srcs(), bundle.dsts());
      }
    }
    ISolver solver = null;
    while (true) {
      List<int[]> ranks = new ArrayList<>();
      for (int[] block : part.members) {
        ranks.add(rank(block));
      }
      if (clauses.isEmpty()) {
        arrange(ranks);
        return true;
      }
      solver = solver == null ? SolverFactory.newDefault() : solver;
      solver.newVar(pairOfVariable.size());
      for (int[] clause : clauses) {
        solver.addClause(new VecInt(clause));
      }
      clauses.clear();
      if (!isSatisfiable(solver)) {
        return false;
      }
      for (int literal : solver.model()) {
        swapped.set(pairOfVariable.get(Math.abs(literal) - 1), literal > 0);
      }
    }
  }

  /** Rule 5: of two edges with four ends, the sources are in the order of the targets. */
  private void equate(int[] srcs, int[] dsts) throws ContradictionException {
    for (int e = 0; e < srcs.length; e++) {
      deadline.check();
      for (int f = 0; f < e; f++) {
        if (srcs[e] != srcs[f] && dsts[e] != dsts[f]) {
          int sources = equal.root(before(srcs[e], srcs[f]));
          int targets = equal.root(before(dsts[e], dsts[f]));
          if (sources == equal.root(targets ^ 1)) {
            throw new ContradictionException();
          }
          // Both joins see sets of the same sizes, so the root of a denial stays the denial of the
          // root.
          equal.join(sources, targets);
          equal.join(sources ^ 1, targets ^ 1);
        }
      }
    }
  }

  /**
   * How many states come before each of a block's. If that is not an order, triangles are
   * forbidden.
   */
  private int[] rank(int[] block) {
    int[] ranks = new int[block.length];
    for (int i = 0; i < block.length; i++) {
      deadline.tick();
      for (int j = 0; j < i; j++) {
        ranks[holds(block[i], block[j]) ? j : i]++;
      }
    }
    // If a comes before b and has no lower rank, some c comes after b and before a.
    for (int a = 0; a < block.length && clauses.size() < CLAUSES_PER_ROUND; a++) {
      deadline.check();
      for (int b = 0; b < block.length; b++) {
        if (a != b && ranks[a] >= ranks[b] && holds(block[a], block[b])) {
          forbidCycle(block, block[a], block[b]);
        }
      }
    }
    return ranks;
  }

  private void forbidCycle(int[] block, int a, int b) {
    int c =
        Arrays.stream(block)
            .filter(state -> state != a && state != b && holds(b, state) && holds(state, a))
            .findFirst()
            .orElseThrow();
    for (int denial = 0; denial <= 1; denial++) {
      int[] literals = {
        equal.root(before(a, b) ^ denial),
        equal.root(before(b, c) ^ denial),
        equal.root(before(c, a) ^ denial)
      };
      if (Arrays.stream(literals).noneMatch(literal -> literal == equal.root(TRUE))) {
        clauses.add(
            Arrays.stream(literals)
                .filter(literal -> literal != equal.root(TRUE ^ 1))
                .map(this::forSolver)
                .distinct()
                .toArray());
      }
    }
  }

  /** The solver tries false first, so its variable says that a pair is swapped. */
  private int forSolver(int root) {
    if (variables[root / 2] == 0) {
      pairOfVariable.add(root / 2);
      variables[root / 2] = pairOfVariable.size();
    }
    return root % 2 == 0 ? -variables[root / 2] : variables[root / 2];
  }

  private boolean holds(int a, int b) {
    int root = equal.root(before(a, b));
    return root / 2 == equal.root(TRUE) / 2
        ? root == equal.root(TRUE)
        : (root % 2 == 0) != swapped.get(root / 2);
  }

  /** The literal that says that a comes before b. */
  private int before(int a, int b) {
    int denial = part.place(a) < part.place(b) ? 0 : 1;
    if (part.blocks.of(a) != part.blocks.of(b)) {
      return TRUE ^ denial;
    }
    int start = part.blocks.rank(a);
    long pair =
        pairs(Math.max(part.place(a), part.place(b)) - start)
            + Math.min(part.place(a), part.place(b))
            - start;
    return 2 * (requireNonNull(firstPair.get(part.blocks.of(a))) + (int) pair) + denial;
  }

  private void arrange(List<int[]> ranks) {
    for (int i = 0; i < ranks.size(); i++) {
      int[] own = ranks.get(i);
      part.arrange(
          part.members.get(i),
          Comparator.comparing(state -> own[part.place(state) - part.blocks.rank(state)]));
    }
  }

  private boolean isSatisfiable(ISolver solver) {
    // Counting conflicts needs no timer thread, and the solver keeps what it has learnt.
    for (int conflicts = CONFLICTS_BETWEEN_LOOKS; ; conflicts += CONFLICTS_BETWEEN_LOOKS / 10) {
      solver.setTimeoutOnConflicts(conflicts);
      try {
        return solver.isSatisfiable();
      } catch (TimeoutException e) {
        deadline.check();
      }
    }
  }

  private static long pairs(long states) {
    return states * (states - 1) / 2;
  }

  private static long pairs(TiedPart part) {
    return 1 + part.members.stream().mapToLong(block -> pairs(block.length)).sum();
  }
}
