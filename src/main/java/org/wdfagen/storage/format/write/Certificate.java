package org.wdfagen.storage.format.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.LongFunction;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.Labels;
import org.wdfagen.storage.format.Format;

/** Writes crossed edges as a CSV. The two rows of a crossing have its number. */
@Internal
public final class Certificate {
  private final ByteBuilder text = new ByteBuilder();
  private final OutputStream out;
  private final boolean numbered;

  /** Starts a certificate, for one automaton or for numbered ones. */
  public Certificate(OutputStream out, boolean numbered) throws IOException {
    this.out = out;
    this.numbered = numbered;
    out.write(
        (Format.CERTIFICATE_TITLE
                + "1\n"
                + (numbered ? "automaton," : "")
                + "crossing,src,label,dst\n")
            .getBytes(UTF_8));
  }

  /** Adds an automaton's crossed edges, named as in a file of the given style. */
  public void add(long automaton, List<Edge> crossed, Labels labels, FileStyle style) {
    LongFunction<String> state = number -> style.statePrefix() + (number + style.stateShift());
    for (int i = 0; i < crossed.size(); i++) {
      Edge edge = crossed.get(i);
      text.append(
          ByteBuilder.Text.of(
              (numbered ? automaton + "," : "")
                  + i / 2
                  + ","
                  + state.apply(edge.src())
                  + ","
                  + Quoting.csv(style.labelName(labels, edge.label()))
                  + ","
                  + state.apply(edge.dst())
                  + "\n"));
      text.moveTo(out);
    }
  }
}
