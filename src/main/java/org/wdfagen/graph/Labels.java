package org.wdfagen.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.Internal;

/**
 * The names of a graph's labels.
 *
 * @param firstText the labels below this one are named by their numbers
 * @param text the names of the others
 */
@Internal
public record Labels(int firstText, List<String> text) implements Serializable {
  /** No names: labels are numbers, and are counted anew when some go. */
  public static final Labels NUMBERS = new Labels(0, List.of());

  /** The label's name. */
  public String name(int label) {
    return label < firstText || label - firstText >= text.size()
        ? Integer.toString(label)
        : text.get(label - firstText);
  }

  /** The names of some labels, which are numbered from 0 in their turn. */
  public Labels select(int[] kept) {
    return equals(NUMBERS)
        ? this
        : new Labels(0, Arrays.stream(kept).mapToObj(this::name).toList());
  }

  /** Tells which names become which numbers, if any label has a name. */
  public Optional<String> renumbering() {
    String first =
        IntStream.range(0, Math.min(4, text.size()))
            .mapToObj(i -> text.get(i) + " as " + (firstText + i))
            .collect(Collectors.joining(", "));
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(first + (text.size() > 4 ? ", ..." : ""));
  }
}
