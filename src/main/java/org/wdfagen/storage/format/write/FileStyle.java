package org.wdfagen.storage.format.write;

import org.wdfagen.Internal;
import org.wdfagen.compact.CompactLayout;
import org.wdfagen.compact.CompactWriter;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.Format;

/**
 * How a single file is written.
 *
 * @param format any but Parquet
 * @param labelOffset what is added to each label that is a number
 */
@Internal
public record FileStyle(Format format, long labelOffset) {
  Layout layout(Graph graph, boolean numbered) {
    return switch (format) {
      case BINARY -> new BinaryLayout(graph.sizes(), labelOffset);
      case COMPACT ->
          new CompactFileLayout(
              new CompactWriter(
                  new CompactLayout(graph.sizes(), graph.traits().has(Trait.DETERMINISTIC))));
      default -> new TextLayout(this, graph, numbered);
    };
  }

  /** What the format adds to each state's number. */
  long stateShift() {
    return format == Format.WGT ? 1 : 0;
  }

  /** What stands before each state's number. */
  String statePrefix() {
    return format == Format.WGT ? "S" : "";
  }

  /** A label's name in the file, before any quoting. */
  String labelName(Labels labels, int label) {
    return labelOffset == 0 && format.holdsLabelNames()
        ? labels.name(label)
        : Long.toString(label + labelOffset);
  }
}
