package org.wdfagen.sequence.build;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.ArrayDfa;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Traits;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Builds the automaton of some sequences in this process, on all cores. */
@Internal
public final class HeapBuilder {
  /**
   * The entries of a round, between the fewest that are efficient and those that the cache cannot
   * help.
   */
  private static final long MIN_ROUND = 1 << 21;

  private static final long USUAL_ROUND = 1 << 25;
  private static final int LINKED_PARTS = 64;

  private final Sequences sequences;
  private final EntryLayout layout;
  private final ToLongFunction<Sizes> laterBytes;
  private long entries;

  /**
   * {@code laterBytes} gives the heap that the caller's work on an automaton takes, so that one
   * refusal covers both.
   */
  public HeapBuilder(Sequences sequences, ToLongFunction<Sizes> laterBytes) {
    this.sequences = sequences;
    this.laterBytes = laterBytes;
    layout = new EntryLayout(sequences.graph(), sequences.codes());
    entries = sequences.letters() * sequences.graph().strands();
    if (!sequences.graph().isTrie() && !fits()) {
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
        : bytes(graph.stateLength() * letterBits > Long.SIZE ? 2 : 1, states);
  }

  /** An entry, and its edge as it is linked. The automaton takes the place of the entries. */
  private static long bytes(int width, long entries) {
    return (entries + MIN_ROUND) * (Long.BYTES * width + 2);
  }

  /** True if the heap holds the work. A trie needs less if its sequences share many prefixes. */
  public boolean fits() {
    return entries < Heap.MAX_ARRAY && Heap.holds(bytes(SequenceTrie.BYTES_PER_LETTER));
  }

  /** Builds the automaton, or refuses it at once if it does not fit. */
  public Graph build(Monitor monitor) {
    checkFits();
    try {
      return sequences.graph().isTrie() ? trie(monitor) : deBruijn(monitor);
    } finally {
      monitor.status("");
    }
  }

  private long bytes(long perTrieLetter) {
    return sequences.graph().isTrie()
        ? entries * perTrieLetter
        : Math.max(
            bytes(layout.width, entries),
            laterBytes.applyAsLong(new Sizes(entries, entries, layout.sigma(), false)));
  }

  /** Refuses work that is past a limit, or for which this heap is too small. */
  public void checkFits() {
    boolean trie = sequences.graph().isTrie();
    String task =
        trie
            ? "the trie of " + Units.count(entries) + " letters"
            : "an automaton of about " + Units.count(entries) + " states";
    String otherFix =
        trie
            ? ""
            : "export or generate it as a table, which Spark builds in any heap of 512 MB or more";
    refuseIf(
        entries >= Heap.MAX_ARRAY,
        task
            + " is past the limit of 2^31 for one process: "
            + (trie ? "split the input" : otherFix));
    if (!fits()) {
      throw new UsageException(
          Heap.shortage(bytes(SequenceTrie.BYTES_PER_NODE), task)
              + (trie ? "" : ", or " + otherFix));
    }
  }

  private Graph deBruijn(Monitor monitor) {
    SortedEntries sorted = new SortedEntries(layout, true);
    long room =
        (Runtime.getRuntime().maxMemory() / 2 - bytes(layout.width, 0))
            / (Long.BYTES * layout.width + 2);
    long done = 0;
    for (Iterator<byte[]> chunks = sequences.chunks(); chunks.hasNext(); ) {
      monitor.status(
          "sorting the k-mers", Math.min(1, (double) done / (double) sequences.letters()));
      // Rounds grow with the set, so that merging them takes linear time.
      long held = sorted.size();
      done +=
          sorted.addText(
              chunks,
              Math.max(MIN_ROUND, Math.min(Math.max(USUAL_ROUND, held), room - held)),
              false);
    }
    if (layout.isSet()) {
      List<byte[]> unentered = new ArrayList<>();
      StateCursor.unentered(sorted).forEachRemaining(unentered::add);
      for (Iterator<byte[]> chunks = unentered.iterator(); chunks.hasNext(); ) {
        entries = sorted.size();
        checkFits();
        sorted.addText(chunks, Math.max(MIN_ROUND, entries / 8), true);
      }
    }
    monitor.status("linking the states");
    Span bins = new Span(0, layout.bins());
    List<LinkedPart> parts =
        IntStream.range(0, LINKED_PARTS)
            .parallel()
            .mapToObj(
                i -> {
                  Span own = bins.part(i, LINKED_PARTS);
                  LinkedPart part = LinkedPart.of(sorted, own, i == 0);
                  Arrays.fill(sorted.bins, (int) own.from(), (int) own.to(), new long[0]);
                  return part;
                })
            .toList();
    PartIndex index = new PartIndex(parts.stream().map(LinkedPart::counts).toList(), layout);
    if (layout.isSet()) {
      monitor.say("the set has " + index.describeSet());
    }
    return Graph.of(assemble(parts, index), sequences.graph().traits()).with(index.labels());
  }

  /**
   * A source is first stored as its complement if its edge enters no new state, since threads
   * cannot share the words of a bitmap.
   */
  private ArrayDfa assemble(List<LinkedPart> parts, PartIndex index) {
    int[] srcs = new int[Math.toIntExact(index.sizes().m())];
    IntStream.range(0, parts.size())
        .parallel()
        .forEach(
            part -> {
              EdgeBatch batch = EdgeBatch.sizedFor(srcs.length, 1 << 10);
              for (int letter = 0; letter < layout.sigma(); letter++) {
                int segment = index.segment(letter, part);
                int edge = (int) index.edgesOf(segment).from();
                long target = -1;
                for (EdgeCursor edges = index.open(segment, parts.get(part).columns()[letter], 0);
                    edges.next(batch); ) {
                  long[] sources = batch.srcs();
                  long[] targets = batch.dsts();
                  for (int i = 0; i < batch.size(); i++) {
                    srcs[edge++] = (int) (targets[i] == target ? ~sources[i] : sources[i]);
                    target = targets[i];
                  }
                }
              }
            });
    RankedBits steps = new RankedBits(srcs.length);
    for (int edge = 0; edge < srcs.length; edge++) {
      if (srcs[edge] < 0) {
        srcs[edge] = ~srcs[edge];
      } else {
        steps.set(edge);
      }
    }
    int[] labelStarts =
        IntStream.concat(
                IntStream.range(0, layout.sigma())
                    .map(letter -> (int) index.edgesOf(index.segment(letter, 0)).from()),
                IntStream.of(srcs.length))
            .distinct()
            .toArray();
    return new ArrayDfa(labelStarts, srcs, steps);
  }

  /** A letter of the alphabet that does not occur gets no label. */
  private Graph trie(Monitor monitor) {
    byte[] text = text();
    boolean[] occurs = new boolean[layout.sigma()];
    for (byte letter : text) {
      if (letter >= 0) {
        occurs[letter] = true;
      }
    }
    int[] used = IntStream.range(0, occurs.length).filter(letter -> occurs[letter]).toArray();
    for (int i = 0; used.length < occurs.length && i < text.length; i++) {
      text[i] = text[i] < 0 ? text[i] : (byte) Arrays.binarySearch(used, text[i]);
    }
    return Graph.of(SequenceTrie.of(text, used.length, monitor), Traits.ALL)
        .with(new Labels(0, List.of(sequences.codes().letters().split(""))).select(used));
  }

  /** The labels of all sequences, with an end after each. */
  private byte[] text() {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    boolean[] ended = {true};
    sequences
        .chunks()
        .forEachRemaining(
            chunk -> {
              int size = 0;
              byte[] kept = new byte[chunk.length];
              for (byte letter : chunk) {
                boolean ends = !sequences.codes().isLabel(letter);
                kept[size] = letter;
                size += ends && ended[0] ? 0 : 1;
                ended[0] = ends;
              }
              joined.write(kept, 0, size);
            });
    return sequences.codes().encode(joined.toByteArray(), layout.bothStrands);
  }
}
