package org.wdfagen.job.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** An SVG plot of a few curves over a logarithmic x axis. */
public final class LinePlot {
  private static final double LEFT = 60;
  private static final double TOP = 70;
  private static final double WIDTH = 520;
  private static final double HEIGHT = 280;
  private static final int Y_TICKS = 5;

  /** A value and the ends of its error bar. */
  public record Point(double x, double y, double low, double high) {}

  /** A named curve, whose x values rise. */
  public record Curve(String name, List<Point> points) {}

  private final double minX;
  private final double maxX;
  private final double maxY;

  private LinePlot(List<Curve> curves) {
    List<Point> all = curves.stream().flatMap(curve -> curve.points.stream()).toList();
    minX = Math.floor(log2(all.stream().mapToDouble(Point::x).min().orElseThrow()) + 0.01);
    maxX =
        Math.max(minX + 1, Math.ceil(log2(all.stream().mapToDouble(Point::x).max().orElseThrow())));
    double highest = Math.max(1, all.stream().mapToDouble(Point::high).max().orElseThrow());
    double unit = Math.pow(10, Math.floor(Math.log10(highest))) / 2;
    maxY = Math.ceil(highest / unit) * unit;
  }

  /** The plot as SVG. */
  public static String of(String title, String nameOfX, String nameOfY, List<Curve> curves) {
    LinePlot plot = new LinePlot(curves);
    Svg svg = new Svg(LEFT + WIDTH + 240, TOP + HEIGHT + 60, title);
    plot.drawAxes(svg, nameOfX, nameOfY);
    for (int i = 0; i < curves.size(); i++) {
      String colour = Svg.COLOURS.get(i);
      plot.draw(svg, curves.get(i).points, colour);
      svg.circle(LEFT + WIDTH + 24, TOP + 22 * i, 4, colour, colour);
      svg.text(LEFT + WIDTH + 34, TOP + 22 * i, "start", Svg.INK, curves.get(i).name);
    }
    return svg.finish();
  }

  private void drawAxes(Svg svg, String nameOfX, String nameOfY) {
    for (int tick = 0; tick <= Y_TICKS; tick++) {
      double value = maxY * tick / Y_TICKS;
      svg.line(LEFT, y(value), LEFT + WIDTH, y(value), tick == 0 ? Svg.INK : Svg.FAINT);
      svg.text(LEFT - 10, y(value), "end", Svg.INK, number(value));
    }
    for (double power = minX; power <= maxX; power += Math.ceil((maxX - minX) / 8)) {
      double value = Math.pow(2, power);
      svg.line(x(value), y(0), x(value), y(0) + 5, Svg.INK);
      svg.text(x(value), y(0) + 17, "middle", Svg.INK, number(value));
    }
    svg.text(LEFT + WIDTH / 2, y(0) + 42, "middle", Svg.INK, nameOfX);
    svg.text(20, TOP - 20, "start", Svg.INK, nameOfY);
  }

  private void draw(Svg svg, List<Point> points, String colour) {
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      Point before = points.get(Math.max(0, i - 1));
      svg.line(x(before.x), y(before.y), x(point.x), y(point.y), colour);
      svg.line(x(point.x), y(point.low), x(point.x), y(point.high), colour);
      svg.circle(x(point.x), y(point.y), 3, colour, colour);
    }
  }

  private double x(double value) {
    return LEFT + WIDTH * (log2(value) - minX) / (maxX - minX);
  }

  private double y(double value) {
    return TOP + HEIGHT * (1 - value / maxY);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(8)).stripTrailingZeros().toPlainString();
  }
}
