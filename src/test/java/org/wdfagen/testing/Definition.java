package org.wdfagen.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;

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
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      boolean inRange =
          edge.src() >= 0
              && edge.src() < family.n()
              && edge.dst() > 0
              && edge.dst() < family.n()
              && edge.label() >= 0
              && edge.label() < family.sigma();
      if (!inRange || !agreesWithAll(edge, edges.subList(0, i))) {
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
    List<List<Edge>> found = new ArrayList<>();
    extend(family, 0, new ArrayList<>(), found);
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

  private static boolean agreesWithAll(Edge a, List<Edge> others) {
    return others.stream().allMatch(b -> agree(a, b) && agree(b, a));
  }

  private static boolean agree(Edge a, Edge b) {
    boolean sameLabel = a.label() == b.label();
    return !(sameLabel && a.src() == b.src())
        && !(a.label() < b.label() && a.dst() >= b.dst())
        && !(sameLabel && a.src() < b.src() && a.dst() > b.dst());
  }

  private static void extend(Family family, long cell, List<Edge> edges, List<List<Edge>> found) {
    if (edges.size() == family.m()) {
      if (holds(family, edges)) {
        found.add(List.copyOf(edges));
      }
    } else if (cell < family.n() * family.sigma()) {
      extend(family, cell + 1, edges, found);
      for (long dst = 1; dst < family.n(); dst++) {
        Edge edge = new Edge(cell % family.n(), (int) (cell / family.n()), dst);
        if (agreesWithAll(edge, edges)) {
          edges.add(edge);
          extend(family, cell + 1, edges, found);
          edges.remove(edges.size() - 1);
        }
      }
    }
  }
}
