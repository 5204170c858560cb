package org.wdfagen.format;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Purpose;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;

/** The formats with a line for each edge: {@code before src between dst after}. */
final class TextLayout implements Layout {
  private static final int MAX_NUMBER_BYTES = Bytes.MAX_DIGITS + 1;
  private static final int FINALS_AT_ONCE = 1 << 12;

  private record Line(String before, String between, String after) {}

  private final FileStyle style;
  private final Family family;
  private final boolean numbered;
  private final SplitTree finalStates;
  private int lastLabel = -1;

  TextLayout(FileStyle style, Family family, boolean numbered, long seed) {
    this.style = style;
    this.family = family;
    this.numbered = numbered;
    long finals =
        style
            .finalFraction()
            .multiply(BigDecimal.valueOf(family.n()))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
    Key key = Key.of(seed, family.n(), family.m(), family.sigma());
    finalStates =
        new SplitTree(key, Purpose.FINAL_STATES.id(), 0, family.n(), finals, Shuffler.tuned());
  }

  @Override
  public void begin(OutputStream out) throws IOException {
    String sizes = family.n() + " " + family.m() + " ";
    out.write(
        ascii(
            switch (style.format()) {
              case DOT, WGT -> "strict digraph {\n";
              case INTERM -> sizes + family.sigma() + " 0\n";
              case INTER -> sizes + "0 " + finalStates.ones() + "\n";
              default -> numbered ? "automaton,src,label,dst\n" : "src,label,dst\n";
            }));
  }

  private Line line(long automaton, long label) {
    return switch (style.format()) {
      case DOT -> new Line("\t", " -> ", " [ label = " + label + " ];\n");
      case WGT -> new Line("\tS", " -> S", " [ label = " + label + " ];\n");
      case INTERM -> new Line("", " ", "\n");
      case INTER -> new Line("", " " + label + " ", "\n");
      default -> new Line(numbered ? automaton + "," : "", "," + label + ",", "\n");
    };
  }

  /** What opens the edges of a label. */
  private Bytes.Text heading(int label) {
    return Bytes.Text.of(
        style.format() == Format.INTERM ? (label + style.labelOffset()) + "\n" : "");
  }

  @Override
  public void encode(EdgeBatch batch, Bytes encoded) {
    int[] labels = batch.labels();
    for (int from = 0; from < batch.size(); ) {
      int to = from + 1;
      while (to < batch.size() && labels[to] == labels[from]) {
        to++;
      }
      encoded.reserve(MAX_NUMBER_BYTES);
      encoded.append(heading(labels[from]));
      Line line = line(batch.automaton(), labels[from] + style.labelOffset());
      encoded.appendLines(
          Bytes.Text.of(line.before),
          Bytes.Text.of(line.between),
          Bytes.Text.of(line.after),
          style.format() == Format.WGT ? 1 : 0,
          batch,
          from,
          to);
      from = to;
    }
  }

  @Override
  public void emit(EdgeBatch batch, Bytes encoded, OutputStream out) throws IOException {
    // A batch cannot know, when it is encoded, whether the one before it opened its first label.
    int first = batch.labels()[0];
    encoded.writeTo(out, first == lastLabel ? heading(first).length() : 0);
    lastLabel = batch.labels()[batch.size() - 1];
  }

  @Override
  public void end(OutputStream out) throws IOException {
    if (style.format() == Format.DOT || style.format() == Format.WGT) {
      out.write('}');
    } else if (style.format() == Format.INTER && finalStates.ones() > 0) {
      writeFinalStates(out);
    }
  }

  private void writeFinalStates(OutputStream out) throws IOException {
    TreeCursor cursor = new TreeCursor();
    cursor.seekOne(finalStates, 0);
    long[] states = new long[(int) Math.min(FINALS_AT_ONCE, finalStates.ones())];
    Bytes text = new Bytes();
    for (long left = finalStates.ones(); left > 0; left -= states.length) {
      int count = (int) Math.min(states.length, left);
      cursor.readOnes(states, 0, count);
      text.clear();
      text.reserve(count * MAX_NUMBER_BYTES);
      for (int i = 0; i < count; i++) {
        text.appendDecimal(states[i]);
        text.appendBinary('\n', 1);
      }
      text.writeTo(out, 0);
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
