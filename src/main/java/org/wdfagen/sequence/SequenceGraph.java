package org.wdfagen.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Optional;
import java.util.OptionalInt;
import org.wdfagen.Internal;
import org.wdfagen.graph.ArrayDfa;
import org.wdfagen.graph.Labels;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * The automaton that a user wants of some sequences.
 *
 * @param order the k of the de Bruijn automaton, or nothing for the trie
 * @param alphabet the letters that are labels, if the content is not to decide
 */
@Internal
public record SequenceGraph(OptionalInt order, Optional<Labels> alphabet) {
  /** The greatest order, which is that for a single letter or two. */
  public static final int MAX_ORDER = Long.SIZE;

  public boolean isTrie() {
    return order.isEmpty();
  }

  /** Builds the automaton with every core. */
  public ArrayDfa build(Sequences sequences, Monitor monitor) {
    try {
      return isTrie()
          ? SequenceTrie.of(sequences, monitor)
          : DeBruijn.of(sequences, order.getAsInt(), monitor);
    } finally {
      monitor.status("");
    }
  }

  /**
   * Whether the heap may hold the work on a given number of letters. A trie needs more if they
   * share few prefixes.
   */
  boolean mayFit(long letters) {
    return Heap.holds(
        letters * (isTrie() ? SequenceTrie.BYTES_PER_LETTER : DeBruijn.BYTES_PER_LETTER));
  }

  /** Refuses work that is past a limit, or for which this heap is too small. */
  void checkFits(long letters, int sigma, boolean stored, String file) {
    int most = Long.SIZE / DeBruijn.bitsPerLetter(sigma);
    refuseIf(
        order.orElse(0) > most,
        file
            + " has "
            + Units.count(sigma, "label", "labels")
            + ", which allow an order of at most "
            + most
            + ": lower --kmer");
    refuseIf(
        letters >= Heap.MAX_ARRAY,
        file + " has " + Units.count(letters) + " letters, and the limit is 2^31: split the file");
    if (!stored || !mayFit(letters)) {
      long bytes = letters * (isTrie() ? SequenceTrie.BYTES_PER_NODE : DeBruijn.BYTES_PER_LETTER);
      Heap.require(bytes, "the automaton of " + Units.count(letters) + " letters");
      refuseIf(
          !stored,
          file
              + " has too many gaps for this heap: give a larger --driver-memory before the"
              + " command");
    }
  }
}
