package org.wdfagen.storage.format;

import java.util.Optional;
import org.wdfagen.graph.Labels;

/**
 * How a file is written.
 *
 * @param format its format
 * @param labelOffset what is added to each label that is a number
 */
public record FileStyle(FileFormat format, long labelOffset) {
  /** Labels as the file has them. Only bytes and lists of names keep any order. */
  public Labels written(Labels labels) {
    if (!format.isText() || labelOffset != 0) {
      return labels;
    }
    Labels plain = labels.forTextFile();
    // Where labels count from 1, a 0 is the empty move.
    return labels.areBytes() && format.firstLabel() > 0 && plain.text().contains("0")
        ? labels.asSymbols()
        : plain;
  }

  /** A label's name in the file, before any quoting. */
  public String labelName(Labels labels, int label) {
    return labelOffset == 0 && format.holds(Format.Feature.LABEL_NAMES) && labels.hasName(label)
        ? labels.name(label)
        : Long.toString(labelNumber(labels, label));
  }

  /** A label's number in the file. */
  public long labelNumber(Labels labels, int label) {
    return labels.number(label) + labelOffset + format.firstLabel();
  }

  /**
   * A label as one byte: its name if that is an ASCII character or a byte, or its number if it has
   * no name.
   */
  public Optional<Byte> labelByte(Labels labels, int label) {
    boolean named =
        labelOffset == 0 && format.holds(Format.Feature.LABEL_NAMES) && labels.hasName(label);
    long value =
        !named
            ? labelNumber(labels, label)
            : (labels.areBytes() || labels.name(label).matches("\\p{ASCII}"))
                ? labels.symbol(label)
                : Long.MAX_VALUE;
    return value > 255 ? Optional.empty() : Optional.of((byte) value);
  }
}
