package org.wdfagen.sequence.debruijn;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.trie.SequenceTrie;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Builds the automaton of some sequences in this process, on all cores. */
public final class InMemoryBuilder {
  /** The fewest entries that a buffer sorts efficiently. */
  private static final long MIN_BUFFER = 1 << 21;

  private static final long MAX_BUFFER_WORDS = 1 << 30;

  /**
   * Entries that take up to one part in this many of the heap are sorted at once, however many of
   * them are equal.
   */
  private static final long SMALL_SHARE = 4;

  private static final int LINKED_PARTS = 64;

  private final Sequences sequences;
  private final EntryLayout layout;
  private final ToLongFunction<Sizes> laterBytes;
  private long entries;

  /**
   * {@code laterBytes} gives the heap that the caller's work on an automaton takes, so that one
   * refusal covers both.
   */
  public InMemoryBuilder(Sequences sequences, ToLongFunction<Sizes> laterBytes) {
    this.sequences = sequences;
    this.laterBytes = laterBytes;
    layout = new EntryLayout(sequences.graph(), sequences.codes());
    entries = sequences.letters() * sequences.graph().strands();
    if (!sequences.graph().isTrie() && !(isSmall(entries) && fits())) {
      entries =
          sequences.expectedEntries().orElseGet(() -> DistinctEntries.estimate(sequences, layout));
    }
  }

  /**
   * The heap for building an automaton with this many states, if each letter takes this many bits.
   */
  public static long bytes(SequenceGraph graph, int letterBits, long states) {

    return graph.isTrie()
        ? SequenceTrie.BYTES_PER_NODE * states
        : bytes(EntryLayout.usualWidth(graph, letterBits), states);
  }

  /** An entry, and its edge as it is linked. The automaton takes the place of the entries. */
  private static long bytes(int width, long entries) {
    return (entries + MIN_BUFFER) * (Long.BYTES * width + 2);
  }

  /** True if the heap holds the work. The size of a trie shows only as it is built. */
  public boolean fits() {
    return sequences.graph().isTrie() || (entries < Heap.MAX_ARRAY && Heap.holds(bytes()));
  }

  /** Builds the automaton, or refuses it at once if it does not fit. */
  public Graph build(Monitor monitor) {
    checkFits();
    try {
      return sequences.graph().isTrie() ? SequenceTrie.of(sequences, monitor) : deBruijn(monitor);
    } finally {
      monitor.status("");
    }
  }

  private long bytes() {
    return Math.max(
        bytes(layout.width, entries),
        laterBytes.applyAsLong(new Sizes(entries, entries, layout.sigma(), false)));
  }

  /** Refuses work that is past a limit, or for which this heap is too small. */
  public void checkFits() {
    if (sequences.graph().isTrie()) {
      SequenceTrie.checkFits(sequences.expectedEntries().orElse(0));
      return;
    }
    String task = "an automaton of about " + Units.count(entries) + " states";
    String otherFix =
        "export or generate it as a table, which Spark builds in any heap of 512 MB or more";
    refuseIf(
        entries >= Heap.MAX_ARRAY,
        task + " is past the limit of 2^31 for one process: " + otherFix);
    if (!fits()) {
      throw new UsageException(Heap.shortage(bytes(), task) + ", or " + otherFix);
    }
  }

  private Graph deBruijn(Monitor monitor) {
    SortedEntries sorted = new SortedEntries(layout);
    SortBuffer buffer = new SortBuffer(layout, true);
    long all = sequences.letters() * sequences.graph().strands();
    long most = bufferSize(all);
    long done = 0;
    for (Iterator<byte[]> chunks = sequences.chunks(); chunks.hasNext(); ) {
      monitor.status(
          "sorting the k-mers", Math.min(1, (double) done / (double) sequences.letters()));
      done += buffer.scan(chunks, most, false);
      sorted.add(buffer, !chunks.hasNext());
    }
    if (layout.isSet()) {
      for (Iterator<byte[]> chunks = KmerSet.unentered(sorted).iterator(); chunks.hasNext(); ) {
        entries = sorted.size();
        checkFits();
        buffer.scan(chunks, Math.max(MIN_BUFFER, entries / 8), true);
        sorted.add(buffer, !chunks.hasNext());
      }
    }
    monitor.status("linking the states");
    Span bins = new Span(0, layout.bins());
    List<PartitionEdges> parts =
        IntStream.range(0, LINKED_PARTS)
            .parallel()
            .mapToObj(i -> PartitionEdges.of(sorted, bins.part(i, LINKED_PARTS), i == 0))
            .toList();
    PartitionOffsets index =
        new PartitionOffsets(parts.stream().map(PartitionEdges::counts).toList(), layout);
    if (layout.isSet()) {
      monitor.say("the set has " + index.describeSet());
    }
    BucketAssembler whole = new BucketAssembler(index);
    IntStream.range(0, LINKED_PARTS)
        .parallel()
        .forEach(
            part ->
                whole.add(
                    new Bucket(part, PartitionEdges.Counts.none(layout.sigma()), parts.get(part))));
    return Graph.of(whole.finish(), sequences.graph().traits()).with(index.labels());
  }

  /**
   * All entries at once if most are distinct. Otherwise buffers follow the set's size, so that
   * merging them takes linear time.
   */
  private long bufferSize(long all) {
    long most = MAX_BUFFER_WORDS / layout.width;
    if (all <= 2 * entries && Heap.holds(bytes(layout.width, all))) {
      // A buffer holds its text, which may be much longer than its labels if it has many N.
      return Math.max(MIN_BUFFER, Math.min(most, 2 * all));
    }
    long room =
        (Runtime.getRuntime().maxMemory() / 2 - bytes(layout.width, entries))
            / (Long.BYTES * layout.width + 2);
    return Math.max(MIN_BUFFER, Math.min(Math.min(most, 2 * entries), room));
  }

  private boolean isSmall(long count) {
    return bytes(layout.width, count) <= Runtime.getRuntime().maxMemory() / SMALL_SHARE;
  }
}
