package org.wdfagen.job.spark.verify;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Renaming;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.storage.table.read.StoredRows;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Units;

/**
 * The checks that take a whole automaton in one task: the rules of a small shuffled one, a negative
 * and its certificate, and a claim that the source reaches every state.
 *
 * @param certificates the crossed edges of each negative, in pairs and under their stored names
 */
record AutomatonCheck(StoredRows rows, TableSpec spec, Map<Long, List<Edge>> certificates)
    implements Serializable {
  /** A larger shuffled automaton is sorted by Spark's shuffle. */
  private static final long MAX_SORTED_EDGES = 1 << 22;

  /** A search in a larger automaton may not fit an executor. */
  private static final long MAX_SEARCH_BYTES = 200 << 20;

  /**
   * True if the rules of a stored recipe's automata cannot be checked in the order of their rows.
   */
  static boolean checksRules(TableSpec spec, Recipe recipe) {
    return recipe.transforms().shufflesStates() || isNegative(spec, recipe);
  }

  static boolean needsShuffle(TableSpec spec, Recipe recipe) {
    return recipe.transforms().shufflesStates()
        && !recipe.transforms().crossesEdges()
        && recipe.sizes().m() > MAX_SORTED_EDGES;
  }

  /**
   * A corpus is meant to hold negatives. Any other table with crossings fails, as it is not
   * Wheeler.
   */
  static boolean isNegative(TableSpec spec, Recipe recipe) {
    return spec.kind() == TableSpec.Kind.CORPUS && recipe.transforms().crossesEdges();
  }

  /**
   * True if the manifest says that a search has found an automaton connected, and all of it is
   * stored.
   */
  static boolean claimsConnected(TableSpec spec, long id) {
    Recipe drawn = spec.series().catalog().recipe(id);
    return spec.range(id).size() == spec.sizes(id).m()
        && ((drawn.connectedTries() > 0 && !drawn.parameters().isConnected())
            || drawn.transforms().resizes());
  }

  static boolean canSearch(Recipe recipe) {
    return searchBytes(recipe) <= MAX_SEARCH_BYTES;
  }

  static boolean hasWork(TableSpec spec, long id) {
    Recipe recipe = spec.stored().recipe(id);
    return recipe.sizes().m() > 0
        && ((checksRules(spec, recipe) && !needsShuffle(spec, recipe))
            || (claimsConnected(spec, id) && canSearch(recipe)));
  }

  private static long searchBytes(Recipe recipe) {
    return Reachability.bytes(
        recipe.sizes(), recipe.parameters().isDeterministic() && recipe.transforms().keepsOrder());
  }

  /** Checks the automata that start in a range of rows. */
  CheckResult run(EdgeRange own, LongConsumer progress) {
    RuleChecker rules = FileCheck.newChecker(spec);
    try (rows) {
      for (long id = spec.stored().automatonAt(own.from());
          id <= spec.stored().automatonAt(own.to() - 1);
          id++) {
        if (spec.stored().rowsOf(id).from() >= own.from() && hasWork(spec, id)) {
          check(id, rules);
        }
        progress.accept(spec.stored().rowsOf(id).intersect(own).size());
      }
    }
    return rules.finish();
  }

  private void check(long id, RuleChecker rules) {
    Recipe recipe = spec.stored().recipe(id);
    Sizes sizes = recipe.sizes();
    Edges stored = StoredAutomaton.of(rows, spec, id);
    List<Edge> crossed =
        isNegative(spec, recipe) ? certificates.getOrDefault(id, List.of()) : List.of();
    Map<Edge, Long> targets = uncrossing(id, crossed, rules.findings());
    if (checksRules(spec, recipe) && !needsShuffle(spec, recipe)) {
      Set<Edge> absent = new HashSet<>(crossed);
      Renaming ranks =
          spec.renaming(id).map(StatePermutation::inverse).orElse((states, count) -> {});
      EdgeCursor uncrossed =
          crossed.isEmpty()
              ? stored.edges()
              : Cursors.edit(stored.edges(), batch -> uncross(batch, targets, absent));
      try (SortedEdges sorted =
          new SortedEdges(ranks.rename(uncrossed), SortedEdges.Bounds.of(sizes))) {
        absent.forEach(
            edge ->
                rules
                    .findings()
                    .add(Rule.CERTIFICATE, id, "the automaton lacks an edge of it", edge));
        Cursors.numbered(sorted.edges(), id)
            .drain(EdgeBatch.sizedFor(sizes.m(), 1 << 12), rules::add);
      }
    }
    if (rules.findings().isEmpty()
        && (isNegative(spec, recipe) || claimsConnected(spec, id))
        && canSearch(recipe)) {
      // Only a spanning tree without the crossed edges forces the order in which they cross.
      Edges searched =
          crossed.isEmpty()
              ? stored
              : Edges.of(
                  sizes,
                  range ->
                      Cursors.filter(
                          stored.edges(),
                          (src, label, dst) -> !targets.containsKey(new Edge(src, label, dst))));
      long reached =
          Heap.reserving(
              searchBytes(recipe),
              () -> Reachability.of(searched, recipe.transforms().keepsOrder()).ones());
      if (reached < sizes.n()) {
        rules
            .findings()
            .add(
                crossed.isEmpty() ? Rule.CONNECTED : Rule.CERTIFICATE,
                id,
                "the source reaches "
                    + reached
                    + " of "
                    + sizes.n()
                    + " states"
                    + (crossed.isEmpty() ? "" : " without the crossed edges"));
      }
    }
  }

  /**
   * The target that each crossed edge had before. If the automaton is Wheeler with those, each pair
   * crosses.
   */
  private Map<Edge, Long> uncrossing(long id, List<Edge> crossed, Findings findings) {
    Map<Edge, Long> targets = new HashMap<>();
    for (int i = 0; i + 1 < crossed.size(); i += 2) {
      Edge one = crossed.get(i);
      Edge other = crossed.get(i + 1);
      targets.put(one, other.dst());
      targets.put(other, one.dst());
      if (one.label() != other.label() || one.dst() == other.dst()) {
        findings.add(Rule.CERTIFICATE, id, "two of its edges cannot cross", one, other);
      }
    }
    Recipe recipe = spec.stored().recipe(id);
    long wanted = isNegative(spec, recipe) ? recipe.transforms().crossings() : 0;
    if (targets.size() != 2 * wanted || crossed.size() != targets.size()) {
      findings.add(
          Rule.CERTIFICATE,
          id,
          "it does not list " + Units.plural(wanted, "crossing") + " of distinct edges");
    }
    return targets;
  }

  private static void uncross(EdgeBatch batch, Map<Edge, Long> targets, Set<Edge> absent) {
    batch.keep(0, batch.size());
    for (int i = 0; i < batch.size(); i++) {
      Edge edge = batch.edge(i);
      if (targets.containsKey(edge)) {
        absent.remove(edge);
        batch.dsts()[i] = requireNonNull(targets.get(edge));
      }
    }
  }
}
