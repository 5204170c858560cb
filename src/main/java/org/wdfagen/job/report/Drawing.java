package org.wdfagen.job.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;

/**
 * A picture of a small automaton: its states in a row and its edges, and in Wheeler order also O, I
 * and an NFA's R.
 */
public final class Drawing {
  private static final int MAX_STATES = 20;
  private static final int MAX_EDGES = 40;
  private static final double LEFT = 110;
  private static final double SPACING = 72;
  private static final double RADIUS = 15;
  private static final double CELL = 24;

  private final List<Edge> edges;
  private final List<Integer> labels;
  private final IntFunction<String> labelName;
  private final long n;
  private final double axis;
  private final double tables;
  private final Svg svg;
  private final boolean deterministic;
  private final boolean rooted;
  private final boolean ordered;

  private Drawing(Graph automaton) {
    edges = automaton.edges().edges().toList();
    labels = edges.stream().map(Edge::label).distinct().toList();
    checkSize(automaton.sizes(), labels.size());
    labelName = automaton.labels().readable()::name;
    deterministic = automaton.traits().has(Trait.DETERMINISTIC);
    rooted = automaton.traits().has(Trait.ROOTED);
    ordered = automaton.traits().has(Trait.ORDERED);
    n = automaton.sizes().n();
    axis =
        60
            + edges.stream()
                .filter(e -> e.dst() >= e.src())
                .mapToDouble(this::rise)
                .max()
                .orElse(RADIUS);
    tables =
        axis
            + 34
            + edges.stream()
                .filter(e -> e.dst() < e.src())
                .mapToDouble(this::rise)
                .max()
                .orElse(RADIUS);
    double width = LEFT + Math.max(SPACING * (double) (n - 1), CELL * edges.size()) + 50;
    double height = tables + (ordered ? CELL * (labels.size() + (deterministic ? 3.5 : 4.5)) : 0);
    svg =
        new Svg(
            Math.max(width, 360),
            height,
            ordered
                ? "Wheeler "
                    + (!rooted ? "graph" : deterministic ? "DFA" : "NFA")
                    + " with "
                    + automaton.sizes()
                : "Graph with " + automaton.sizes() + ", not in Wheeler order");
  }

  /** Refuses a family whose picture could not be read. */
  public static void checkSize(Sizes family) {
    checkSize(family, family.allowUnusedLabels() ? 0 : family.sigma());
  }

  private static void checkSize(Sizes family, int labels) {
    if (family.n() > MAX_STATES || family.m() > MAX_EDGES || labels > Svg.COLOURS.size()) {
      throw new UsageException(
          "%s is too large to draw: use at most %s states, %s edges and %s labels"
              .formatted(family, MAX_STATES, MAX_EDGES, Svg.COLOURS.size()));
    }
  }

  /** The picture as SVG. */
  public static String of(Graph automaton) {
    automaton.traits().require("draw", Trait.WHOLE);
    checkSize(automaton.sizes());
    Drawing drawing = new Drawing(automaton);
    drawing.edges.forEach(drawing::drawEdge);
    drawing.edges.forEach(drawing::drawLabel);
    drawing.drawStates();
    if (drawing.ordered) {
      drawing.drawO();
      drawing.drawI();
    }
    return drawing.svg.finish();
  }

  /** How far an edge's top is from the line of states. Longer edges rise higher, so arcs nest. */
  private double rise(Edge edge) {
    long parallel =
        edges.stream()
            .filter(
                other ->
                    other.src() == edge.src()
                        && other.dst() == edge.dst()
                        && other.label() < edge.label())
            .count();
    return 15.0 * (double) parallel
        + (edge.src() == edge.dst() ? 44 : 16 + 16.0 * (double) Math.abs(edge.dst() - edge.src()));
  }

  private static double x(long state) {
    return LEFT + SPACING * (double) state;
  }

  private String colour(int label) {
    return Svg.COLOURS.get(labels.indexOf(label));
  }

  /** Forward edges run above the states, and backward ones below. */
  private static double side(Edge edge) {
    return edge.dst() < edge.src() ? 1 : -1;
  }

  private void drawEdge(Edge edge) {
    long span = Math.abs(edge.dst() - edge.src());
    double along = span == 0 ? -1 : -side(edge);
    // Short edges meet a state at a low angle and long ones at a steep one, to keep heads apart.
    double angle = span == 0 ? 1.25 : 1.2 - 0.75 / (double) span;
    double dx = along * RADIUS * Math.cos(angle);
    double y = axis + side(edge) * RADIUS * Math.sin(angle);
    double top = y + (axis + side(edge) * rise(edge) - y) * 4 / 3;
    double from = x(edge.src()) + dx;
    double to = x(edge.dst()) - dx;
    double pull = along * (span == 0 ? 14 : (to - from) * along / 5);
    String colour = colour(edge.label());
    svg.path(colour, "none", "M# # C# # # # # #", from, y, from + pull, top, to - pull, top, to, y);
    double length = Math.hypot(pull, y - top);
    double ux = pull / length;
    double uy = (y - top) / length;
    svg.path(
        colour,
        colour,
        "M# # l# # l# # Z",
        to,
        y,
        -7 * ux - 3 * uy,
        -7 * uy + 3 * ux,
        6 * uy,
        -6 * ux);
  }

  private void drawLabel(Edge edge) {
    double x = (x(edge.src()) + x(edge.dst())) / 2;
    double y = axis + side(edge) * rise(edge);
    String name = labelName.apply(edge.label());
    svg.box(x - 2 - 4 * name.length(), y - 7, 4 + 8 * name.length(), 14, "white", "none");
    svg.text(x, y, "middle", colour(edge.label()), name);
  }

  private void drawStates() {
    LongPredicate isSource = state -> edges.stream().noneMatch(edge -> edge.dst() == state);
    long sources = LongStream.range(0, n).takeWhile(isSource).count();
    svg.text(
        x(0) - RADIUS - 8,
        axis,
        "end",
        Svg.INK,
        sources == 0 ? "" : sources == 1 ? "source" : "sources");
    for (long state = 0; state < n; state++) {
      svg.circle(x(state), axis, RADIUS, isSource.test(state) ? Svg.FAINT : "white", Svg.INK);
      svg.text(x(state), axis, "middle", Svg.INK, Long.toString(state));
    }
  }

  /** O is drawn transposed, so that each state's out-edges stand under the state. */
  private void drawO() {
    svg.text(20, tables + CELL * (labels.size() - 1) / 2, "start", Svg.INK, "O");
    for (int label : labels) {
      double y = tables + CELL * labels.indexOf(label);
      svg.text(LEFT - CELL, y, "end", colour(label), "label " + labelName.apply(label));
      for (long state = 0; state < n; state++) {
        long src = state;
        drawBit(
            x(state), y, label, edges.stream().anyMatch(e -> e.label() == label && e.src() == src));
      }
    }
  }

  private void drawI() {
    double y = tables + CELL * (labels.size() + (deterministic ? 1 : 2));
    if (!deterministic) {
      drawR(y - CELL);
    }
    svg.text(20, y, "start", Svg.INK, "I");
    svg.text(LEFT - CELL, y + CELL, "end", Svg.INK, "target");
    long previous = -1;
    for (int e = 0; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      drawBit(LEFT + CELL * e, y, edge.label(), edge.dst() > previous);
      svg.text(LEFT + CELL * e, y + CELL, "middle", Svg.INK, Long.toString(edge.dst()));
      previous = edge.dst();
    }
  }

  /** R has a bit for each edge but the first. */
  private void drawR(double y) {
    svg.text(20, y, "start", Svg.INK, "R");
    for (int e = 1; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      drawBit(
          LEFT + CELL * e,
          y,
          edge.label(),
          edge.label() == edges.get(e - 1).label() && edge.src() == edges.get(e - 1).src());
    }
  }

  private void drawBit(double x, double y, int label, boolean one) {
    svg.box(x - 10, y - 10, 20, 20, one ? colour(label) : "white", colour(label));
    svg.text(x, y, "middle", one ? "white" : colour(label), one ? "1" : "0");
  }
}
