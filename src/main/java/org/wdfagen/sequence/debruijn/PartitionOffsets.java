package org.wdfagen.sequence.debruijn;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Labels;
import org.wdfagen.util.text.Units;

/**
 * Numbers the states and edges of linked parts by prefix sums. A segment is the edges of one letter
 * in one part, and segments are numbered in the order of their edges. A letter with no edge gets no
 * label.
 */
public final class PartitionOffsets implements Serializable {
  private static final long serialVersionUID = 1;

  private final int parts;
  private final long[] firstStates;
  private final long[] firstEdges;
  private final long[] targetsBefore;

  /** The source of the label's last edge before each segment, or -1. */
  private final long[] sourcesBefore;

  private final int[] labelOfLetter;
  private final Labels labels;
  private final long padding;

  public PartitionOffsets(List<PartitionEdges.Counts> counts, EntryLayout layout) {
    parts = counts.size();
    firstStates = new long[parts + 1];
    for (int part = 0; part < parts; part++) {
      firstStates[part + 1] = firstStates[part] + counts.get(part).states();
    }
    firstEdges = new long[layout.sigma() * parts + 1];
    targetsBefore = new long[firstEdges.length];
    sourcesBefore = new long[firstEdges.length];
    labelOfLetter = new int[layout.sigma()];
    List<String> names = new ArrayList<>();
    Labels all = layout.codes.labels();
    for (int letter = 0; letter < layout.sigma(); letter++) {
      long source = -1;
      for (int part = 0; part < parts; part++) {
        PartitionEdges.Counts own = counts.get(part);
        int segment = segment(letter, part);
        firstEdges[segment + 1] = firstEdges[segment] + own.edges()[letter];
        targetsBefore[segment + 1] = targetsBefore[segment] + own.targets()[letter];
        sourcesBefore[segment] = source;
        source = own.edges()[letter] == 0 ? source : firstStates[part] + own.lastSources()[letter];
      }
      labelOfLetter[letter] = names.size();
      if (source >= 0) {
        names.add(all.name(letter));
      }
    }
    labels = new Labels(0, names);
    padding = counts.stream().mapToLong(PartitionEdges.Counts::padding).sum();
    refuseIf(
        names.isEmpty(),
        "no k-mer of "
            + (layout.stateLength + 1)
            + " letters occurs"
            + (layout.minCount > 1
                ? " " + layout.minCount + " times: lower --min-count or K"
                : ": lower K"));
    if (targetsBefore[targetsBefore.length - 1] + 1 != firstStates[parts]) {
      throw new IllegalStateException(
          "the k-mers do not join up: run again, and leave the input as it is meanwhile");
    }
  }

  public Sizes sizes() {
    return new Sizes(
        firstStates[parts], firstEdges[firstEdges.length - 1], labels.text().size(), false);
  }

  public Labels labels() {
    return labels;
  }

  /** For a k-mer set, a phrase that a user can compare with a k-mer counter. */
  public String describeSet() {
    return Units.count(sizes().m() - padding, "k-mer", "k-mers")
        + " and "
        + Units.count(padding, "edge", "edges")
        + " of padding";
  }

  public int parts() {
    return parts;
  }

  public Span statesOf(Bucket bucket) {
    long first = firstStates[bucket.part()] + bucket.before().states();
    return new Span(first, first + bucket.linked().counts().states());
  }

  private int segment(int letter, int part) {
    return letter * parts + part;
  }

  /** The segment that holds an edge. */
  public int segmentAt(long edge) {
    return (int) Search.first(0, firstEdges.length, i -> firstEdges[(int) i] > edge) - 1;
  }

  /** The number of each label's first edge, followed by m. */
  LongStream labelStarts() {
    return IntStream.rangeClosed(0, labelOfLetter.length)
        .mapToLong(letter -> firstEdges[segment(letter, 0)])
        .distinct();
  }

  /** A bucket's column for each letter, which may be empty. */
  public List<LabelColumn> columns(Bucket bucket) {
    PartitionEdges.Counts before = bucket.before();
    List<LabelColumn> columns = new ArrayList<>();
    for (int letter = 0; letter < labelOfLetter.length; letter++) {
      int segment = segment(letter, bucket.part());
      long first = firstEdges[segment] + before.edges()[letter];
      columns.add(
          new LabelColumn(
              labelOfLetter[letter],
              new EdgeRange(first, first + bucket.linked().counts().edges()[letter]),
              statesOf(bucket).from(),
              before.edges()[letter] == 0
                  ? sourcesBefore[segment]
                  : firstStates[bucket.part()] + before.lastSources()[letter],
              targetsBefore[segment] + before.targets()[letter],
              bucket.linked().columns()[letter]));
    }
    return columns;
  }
}
