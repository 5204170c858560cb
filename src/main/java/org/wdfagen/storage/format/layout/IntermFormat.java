package org.wdfagen.storage.format.layout;

import java.util.List;
import java.util.Set;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.encode.Quoting;

/** The text format of the authors' generator: each label on a line, and then its edges. */
final class IntermFormat extends TextFormat {
  IntermFormat() {
    super(
        "interm", List.of(".interm"), Set.of(Feature.READ_AS_NUMBERS), Trait.WHOLE, Trait.STARTED);
  }

  @Override
  String header(Graph graph) {
    return graph.sizes().n() + " " + graph.sizes().m() + " " + graph.sizes().sigma() + " 0\n";
  }

  /** A lone # would be a comment. */
  @Override
  String quote(String label) {
    return Quoting.bare(label, !label.equals("#"), toString());
  }

  @Override
  String heading(String label) {
    return label + "\n";
  }

  @Override
  Line line(String label) {
    return new Line("", " ", "\n");
  }
}
