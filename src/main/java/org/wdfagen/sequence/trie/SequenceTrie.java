package org.wdfagen.sequence.trie;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.ArrayDfa;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Builds the trie of some sequences as they stream past, so that its memory follows the nodes. */
public final class SequenceTrie {
  /** The order, the labels and bitmaps, and the tries of the recursion. */
  public static final long BYTES_PER_NODE = 10;

  /**
   * A sequence that leaves the trie adds a chain, with its entries in the tables of every level.
   */
  private static final long BYTES_PER_CHAIN = 90;

  private static final int PREFIX = 7;
  private static final int MAX_FIRST_CAPACITY = 1 << 27;

  private final ChainTree tree;
  private final long letters;
  private final BitSet ends = new BitSet();

  /**
   * A hash table of each chain's parent and first node, by that parent and the node's label. A map
   * of objects would not fit.
   */
  private long[] chains = new long[16];

  /** A cache of the nodes at the depth {@link #PREFIX}, each after its labels. */
  private final long[] prefixes;

  private int node;

  private SequenceTrie(int sigma, long letters) {
    this.letters = letters;
    prefixes = new long[1 << Math.max(1, Math.min(20, BitWidth.of(letters / 32)))];
    tree =
        new ChainTree(
            sigma,
            (int)
                Math.min(
                    letters + 1,
                    Math.min(MAX_FIRST_CAPACITY, Runtime.getRuntime().maxMemory() / 32)));
  }

  /**
   * The trie, with a label for each letter that occurs. It is refused as soon as it outgrows the
   * heap.
   */
  public static Graph of(Sequences sequences, Monitor monitor) {
    LetterCodes codes = sequences.codes();
    SequenceTrie trie =
        new SequenceTrie(codes.size(), sequences.letters() * sequences.graph().strands());
    short[] labels = {};
    for (int strand = 0; strand < sequences.graph().strands(); strand++) {
      for (int part = 0; part < sequences.parts(); part++) {
        monitor.status("building the trie", (double) part / sequences.parts());
        List<byte[]> chunks = new ArrayList<>();
        sequences
            .chunks(strand == 0 ? part : sequences.parts() - 1 - part)
            .forEachRemaining(chunks::add);
        for (int i = 0; i < chunks.size(); i++) {
          byte[] chunk = chunks.get(strand == 0 ? i : chunks.size() - 1 - i);
          labels = labels.length < chunk.length ? new short[chunk.length] : labels;
          // The first end stands before the first sequence, and ends none.
          int from = part == 0 && i == 0 && strand == 0 && chunk[0] == Sequences.END ? 1 : 0;
          trie.add(
              labels,
              from,
              strand == 0
                  ? codes.encode(chunk, labels, 0)
                  : codes.encodeReverseComplement(chunk, labels, 0));
        }
      }
      trie.node = 0;
    }
    return trie.sort(codes, sequences.graph().format() == SequenceGraph.Format.LINES, monitor);
  }

  /** Refuses at once a trie that is known to have too many nodes. */
  public static void checkFits(long nodes) {
    checkLimit(nodes);
    Heap.require(BYTES_PER_NODE * nodes, "a trie of " + Units.count(nodes) + " nodes");
  }

  private static void checkLimit(long nodes) {
    refuseIf(
        nodes >= Heap.MAX_ARRAY,
        "the trie is past the limit of 2^31 nodes for one process: split the input");
  }

  private void add(short[] labels, int from, int to) {
    makeRoom(to - from);
    int current = node;
    for (int i = from; i < to; i++) {
      int label = labels[i];
      if (label < 0) {
        ends.set(current);
        int prefix = i + PREFIX < to ? prefix(labels, i + 1) : 0;
        i += prefix == 0 ? 0 : PREFIX;
        current = prefix;
      } else {
        current = step(current, label);
      }
    }
    node = current;
    if (!Heap.holds(bytes())) {
      throw tooLarge();
    }
  }

  /**
   * The node of a sequence's first labels, or 0 if it has fewer. Near the root, every step would
   * miss the cache.
   */
  private int prefix(short[] labels, int from) {
    long key = 1;
    for (int i = from; i < from + PREFIX; i++) {
      if (labels[i] < 0) {
        return 0;
      }
      key = key << Byte.SIZE | labels[i];
    }
    int slot = hash(key ^ key >>> 29) & (prefixes.length - 2);
    if (prefixes[slot] != key) {
      int found = 0;
      for (int i = from; i < from + PREFIX; i++) {
        found = step(found, labels[i]);
      }
      prefixes[slot] = key;
      prefixes[slot + 1] = found;
    }
    return (int) prefixes[slot + 1];
  }

  private int step(int parent, int label) {
    return parent == tree.size - 1 ? tree.add(parent, label) : child(parent, label);
  }

  private static int hash(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> Integer.SIZE);
  }

  /** Finds or adds the child of a node that is not the last one. */
  private int child(int parent, int label) {
    if ((tree.cells.get(parent + 1) & ~ChainTree.SMALL) == label << ChainTree.LABEL_SHIFT) {
      return parent + 1;
    }
    int slot = slot(parent, label);
    if (chains[slot] != 0) {
      return (int) chains[slot];
    }
    int child = tree.add(parent, label);
    chains[slot] = (long) parent << Integer.SIZE | child;
    if (tree.chains > chains.length / 2) {
      chains = new long[Math.multiplyExact(chains.length, 2)];
      for (int i = 0; i < tree.chains; i++) {
        chains[slot(tree.parents[i], tree.label(tree.starts[i]))] =
            (long) tree.parents[i] << Integer.SIZE | tree.starts[i];
      }
    }
    return child;
  }

  private int slot(int parent, int label) {
    int mask = chains.length - 1;
    int slot = hash((long) parent << Byte.SIZE | label) & mask;
    while (chains[slot] != 0
        && (chains[slot] >>> Integer.SIZE != parent || tree.label((int) chains[slot]) != label)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void makeRoom(int nodes) {
    long needed = (long) tree.size + nodes;
    checkLimit(needed);
    if (needed > tree.capacity()) {
      tree.grow(
          (int)
              Math.min(
                  Heap.MAX_ARRAY, Math.max(needed, Math.min(letters + 1, 2L * tree.capacity()))));
    }
  }

  private long bytes() {
    return BYTES_PER_NODE * tree.size + BYTES_PER_CHAIN * tree.chains;
  }

  /** The advice allows for every letter that is still to come. */
  private UsageException tooLarge() {
    return new UsageException(
        Heap.shortage(
            (long) ((double) bytes() / tree.size * (double) Math.max(letters, tree.size)),
            "the trie of " + Units.count(letters) + " letters"));
  }

  private Graph sort(LetterCodes codes, boolean endsAreFinal, Monitor monitor) {
    chains = new long[0];
    int[] used = IntStream.range(0, codes.size()).filter(label -> tree.counts[label] > 0).toArray();
    int[] labelStarts =
        IntStream.concat(IntStream.of(0), Arrays.stream(used).map(label -> tree.counts[label]))
            .toArray();
    RadixSort.accumulate(labelStarts);
    FinalStates[] finals = {FinalStates.all(tree.size)};
    int[] sources =
        InducedSort.parentRanks(
            tree,
            nodes ->
                finals[0] =
                    endsAreFinal
                        ? FinalStates.of(tree.size, ranksOfEnds(nodes)::forEach)
                        : finals[0],
            monitor);
    RankedBits steps = new RankedBits(tree.size);
    for (int word = 0; word <= (tree.size - 2) / Long.SIZE; word++) {
      steps.setWord(word, -1L >>> -Math.min(Long.SIZE, tree.size - 1 - word * Long.SIZE));
    }
    return Graph.of(new ArrayDfa(labelStarts, sources, steps), Traits.ALL)
        .with(codes.labels().select(used))
        .with(finals[0]);
  }

  private RankedBits ranksOfEnds(int[] nodes) {
    long[] words = Arrays.copyOf(ends.toLongArray(), tree.size / Long.SIZE + 1);
    RankedBits ranks = new RankedBits(tree.size);
    IntStream.rangeClosed(0, (tree.size - 1) / Long.SIZE)
        .parallel()
        .forEach(
            word -> {
              long bits = 0;
              for (int i = 0; i < Math.min(Long.SIZE, tree.size - word * Long.SIZE); i++) {
                int end = nodes[word * Long.SIZE + i] & InducingPass.NODE;
                bits |= (words[end >>> 6] >>> end & 1) << i;
              }
              ranks.setWord(word, bits);
            });
    return ranks;
  }
}
