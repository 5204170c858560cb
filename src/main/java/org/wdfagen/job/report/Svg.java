package org.wdfagen.job.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Builds a small SVG picture. Text stays text. */
final class Svg {
  static final String INK = "#222222";
  static final String FAINT = "#d9d9d9";

  /** Okabe and Ito's colours, which stay apart for colour-blind readers; grey stands for yellow. */
  static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888");

  private final StringBuilder out = new StringBuilder();

  Svg(double width, double height, String title) {
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0"
            + " %.0f %.0f\" font-family=\"sans-serif\" font-size=\"13\">",
        width, height, width, height);
    add("<title>%s</title>", escape(title));
    box(0, 0, width, height, "white", "none");
    text(20, 26, "start", INK, title);
  }

  void box(double x, double y, double width, double height, String fill, String stroke) {
    add(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" stroke=\"%s\"/>",
        x, y, width, height, fill, stroke);
  }

  void circle(double x, double y, double radius, String fill, String stroke) {
    add(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\"/>",
        x, y, radius, fill, stroke);
  }

  /** A path. Its commands hold a {@code #} for each of the numbers. */
  void path(String stroke, String fill, String commands, double... numbers) {
    String data =
        String.format(
            Locale.ROOT, commands.replace("#", "%.1f"), Arrays.stream(numbers).boxed().toArray());
    add("<path d=\"%s\" stroke=\"%s\" stroke-width=\"1.5\" fill=\"%s\"/>", data, stroke, fill);
  }

  void line(double x1, double y1, double x2, double y2, String stroke) {
    path(stroke, "none", "M# # L# #", x1, y1, x2, y2);
  }

  /** Text whose middle is at height y. The anchor is start, middle or end. */
  void text(double x, double y, String anchor, String colour, String text) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
        x, y + 4.5, anchor, colour, escape(text));
  }

  String finish() {
    return out + "</svg>\n";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String element, Object... values) {
    out.append(String.format(Locale.ROOT, element, values)).append('\n');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ");
  }
}
