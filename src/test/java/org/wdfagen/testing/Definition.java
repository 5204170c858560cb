package org.wdfagen.testing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.model.Repeats;
import org.wdfagen.recipe.setting.Settings;

/** Rules 1-5 as they are stated, pair by pair, and the families that follow from them alone. */
public final class Definition {
  public static final Family PAPER_FAMILY = new Family(5, 6, 2);
  public static final List<Edge> PAPER_EDGES =
      List.of(
          new Edge(1, 0, 1),
          new Edge(4, 0, 1),
          new Edge(0, 1, 2),
          new Edge(2, 1, 3),
          new Edge(3, 1, 3),
          new Edge(4, 1, 4));
  public static final Comparator<Edge> ORDER =
      Comparator.comparingInt(Edge::label)
          .thenComparingLong(Edge::src)
          .thenComparingLong(Edge::dst);

  private Definition() {}

  public static boolean holds(Family family, List<Edge> edges) {
    return holds(family.sizes(), true, edges);
  }

  /** For an NFA, rule 1 only forbids an edge to occur twice. */
  public static boolean holds(Sizes family, boolean deterministic, List<Edge> edges) {
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      boolean inRange =
          edge.src() >= 0
              && edge.src() < family.n()
              && edge.dst() > 0
              && edge.dst() < family.n()
              && edge.label() >= 0
              && edge.label() < family.sigma();
      if (!inRange || !agreesWithAll(edge, edges.subList(0, i), deterministic)) {
        return false;
      }
    }
    return edges.size() == family.m()
        && edges.stream().map(Edge::dst).distinct().count() == family.n() - 1
        && (family.allowUnusedLabels()
            || edges.stream().map(Edge::label).distinct().count() == family.sigma());
  }

  /** Every member, by trying each target, or none, for each label and source. */
  public static List<List<Edge>> enumerate(Family family) {
    return enumerate(family.sizes(), true);
  }

  /** Every DFA or NFA with some sizes, by trying each set of edges that agree. */
  public static List<List<Edge>> enumerate(Sizes family, boolean deterministic) {
    List<List<Edge>> found = new ArrayList<>();
    extend(family, deterministic, 0, new ArrayList<>(), found);
    return found;
  }

  /** Small families of every shape. */
  public static Arbitrary<Family> families(int maxStates, int maxLabels) {
    return Combinators.combine(
            Arbitraries.integers().between(2, maxStates),
            Arbitraries.integers().between(1, maxLabels),
            Arbitraries.of(false, false, true))
        .flatAs(
            (n, labels, unused) -> {
              int sigma = unused ? labels : Math.min(labels, n - 1);
              return Arbitraries.longs()
                  .between(n - 1, Family.maxEdges(n, sigma))
                  .map(m -> new Family(n, m, sigma, unused));
            });
  }

  /** Any list of edges as a stream. */
  public static EdgeCursor cursor(List<Edge> edges) {
    Iterator<Edge> rest = edges.iterator();
    return batch -> {
      batch.reset(0);
      while (rest.hasNext() && batch.size() < batch.capacity()) {
        Edge edge = rest.next();
        batch.add(edge.src(), edge.label(), edge.dst());
      }
      return batch.size() > 0;
    };
  }

  public static EdgeSource source(Family family, List<Edge> edges) {
    return new EdgeSource() {
      @Override
      public Family family() {
        return family;
      }

      @Override
      public EdgeCursor edges(EdgeRange range) {
        return cursor(edges.subList((int) range.from(), (int) range.to()));
      }
    };
  }

  /** The number of edges that share their source and label with an earlier one. */
  public static long repeats(List<Edge> edges) {
    return edges.size()
        - edges.stream().map(e -> new Edge(e.src(), e.label(), 0)).distinct().count();
  }

  /**
   * A p-value for draws against the members of a family, each of which is expected so many times.
   */
  public static double fit(List<List<Edge>> members, int drawsEach, LongFunction<List<Edge>> draw) {
    Map<List<Edge>, Integer> index = new HashMap<>();
    members.forEach(edges -> index.put(edges, index.size()));
    long[] counts = new long[members.size()];
    for (long seed = 0; seed < (long) drawsEach * Math.max(100, counts.length); seed++) {
      counts[requireNonNull(index.get(draw.apply(seed)), "a draw is not in the family")]++;
    }
    return Evidence.uniform(counts);
  }

  /** A small automaton's edges, with no large buffer. */
  public static List<Edge> edges(Edges automaton) {
    List<Edge> edges = new ArrayList<>();
    automaton
        .edges()
        .drain(
            new EdgeBatch(8),
            batch -> batch.forEach((src, label, dst) -> edges.add(new Edge(src, label, dst))));
    return edges;
  }

  private static boolean agreesWithAll(Edge a, List<Edge> others, boolean deterministic) {
    for (Edge b : others) {
      if (a.equals(b)
          || (deterministic && a.label() == b.label() && a.src() == b.src())
          || !agree(a, b)
          || !agree(b, a)) {
        return false;
      }
    }
    return true;
  }

  private static boolean agree(Edge a, Edge b) {
    return !(a.label() < b.label() && a.dst() >= b.dst())
        && !(a.label() == b.label() && a.src() < b.src() && a.dst() > b.dst());
  }

  private static void extend(
      Sizes family, boolean deterministic, long first, List<Edge> edges, List<List<Edge>> found) {
    if (edges.size() == family.m()) {
      if (holds(family, deterministic, edges)) {
        found.add(List.copyOf(edges));
      }
      return;
    }
    long n = family.n();
    for (long next = first; next < n * n * family.sigma(); next++) {
      Edge edge = new Edge(next / n % n, (int) (next / n / n), next % n);
      if (edge.dst() > 0 && agreesWithAll(edge, edges, deterministic)) {
        edges.add(edge);
        extend(family, deterministic, next + 1, edges, found);
        edges.remove(edges.size() - 1);
      }
    }
  }

  /** The settings for a number of repeats, of which -1 leaves it free. */
  public static Settings repeatsSetting(long repeats) {
    return repeats < 0 ? Settings.NONE : Settings.NONE.with(Repeats.SETTING, repeats);
  }

  /** The number of edges with each label. */
  public static long[] labelCounts(List<Edge> edges, int sigma) {
    long[] counts = new long[sigma];
    edges.forEach(edge -> counts[edge.label()]++);
    return counts;
  }

  /** For each label, the states that have it on an out-edge while the state before does not. */
  public static long[] runs(List<Edge> edges, int sigma) {
    Set<Edge> pairs =
        edges.stream().map(e -> new Edge(e.src(), e.label(), 0)).collect(Collectors.toSet());
    return labelCounts(
        pairs.stream().filter(e -> !pairs.contains(new Edge(e.src() - 1, e.label(), 0))).toList(),
        sigma);
  }

  /** The number of edges of each pair of a source and a label that has any. */
  public static Collection<Long> fanOuts(List<Edge> edges) {
    return edges.stream()
        .collect(Collectors.groupingBy(e -> new Edge(e.src(), e.label(), 0), Collectors.counting()))
        .values();
  }

  public static long maxFanOut(List<Edge> edges) {
    return Collections.max(fanOuts(edges));
  }
}
