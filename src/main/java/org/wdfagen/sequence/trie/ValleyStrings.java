package org.wdfagen.sequence.trie;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Ranks the strings of the valleys ({@link InducedSort}) of a trie with few labels, in one pass
 * through its nodes. Their strings up to the next valley are then mostly alike, so only the small
 * trie of the distinct ones is sorted. That saves two passes of cache misses.
 */
final class ValleyStrings {
  private static final int MAX_STRINGS = 1 << 20;
  private static final int SYMBOL_BITS = 9;

  private final ChainTree tree;

  /** Its labels are those of the trie, each followed by whether the node is small. */
  private final ChainTree strings;

  /**
   * A hash table of the strings: a parent and a label in the high half, and the child in the low
   * half.
   */
  private long[] table = new long[1 << 4];

  private ValleyStrings(ChainTree tree) {
    this.tree = tree;
    strings =
        new ChainTree(
            2 * tree.counts.length,
            (int) Math.min(MAX_STRINGS, (long) tree.size + tree.counts.length));
  }

  /**
   * Puts the name of each valley but the root at its number plus an offset.
   *
   * @return the number of names, unless there are too many strings
   */
  static OptionalInt name(ChainTree tree, int[] names, int offset) {
    ValleyStrings found = new ValleyStrings(tree);
    if (!found.collect(names, offset)) {
      return OptionalInt.empty();
    }
    int end = offset + (int) tree.valleys.ones();
    int[] ranks = new int[found.strings.size];
    for (int i = offset + 1; i < end; i++) {
      ranks[names[i]] = 1;
    }
    int[] order = InducedSort.nodesInOrder(found.strings);
    int count = 0;
    for (int rank = 0; rank < ranks.length; rank++) {
      int string = order[rank] & InducingPass.NODE;
      count += ranks[string];
      ranks[string] = count - 1;
    }
    for (int i = offset + 1; i < end; i++) {
      names[i] = ranks[names[i]];
    }
    return OptionalInt.of(count);
  }

  /**
   * Below a valley, a new string starts with that valley's label. Valleys cannot be predicted, so
   * no branch depends on them.
   */
  private boolean collect(int[] names, int offset) {
    int[] restarts =
        IntStream.range(0, tree.counts.length).map(label -> child(0, 2 * label + 1)).toArray();
    // For each irregular node, the string that a child continues if it is not small, and if it is.
    int[] saved = new int[2 * (int) tree.irregular.ones()];
    int irregular = 0;
    int chain = 0;
    int next = offset + 1;
    int forLarge = 0;
    int forSmall = 0;
    for (int node = 1; node < tree.size && strings.size < MAX_STRINGS; node++) {
      int cell = tree.cells.get(node);
      if ((cell & ChainTree.AFTER_IRREGULAR) != 0) {
        saved[irregular++] = forLarge;
        saved[irregular++] = forSmall;
        if (chain < tree.chains && tree.starts[chain] == node) {
          forLarge = saved[2 * tree.parents[chain]];
          forSmall = saved[2 * tree.parents[chain++] + 1];
        }
      }
      int isSmall = -(cell >>> 1 & 1);
      forSmall = child(forLarge ^ ((forLarge ^ forSmall) & isSmall), cell >>> 1);
      forLarge = forSmall ^ ((forSmall ^ restarts[cell >>> ChainTree.LABEL_SHIFT]) & isSmall);
      names[next] = forSmall;
      next += (int) (tree.valleys.word(node >>> 6) >>> node) & 1;
    }
    return strings.size < MAX_STRINGS;
  }

  private int child(int parent, int symbol) {
    int key = parent << SYMBOL_BITS | symbol;
    int slot = slot(key);
    return table[slot] != 0 ? (int) table[slot] : add(key, slot);
  }

  private int add(int key, int slot) {
    int child = strings.add(key >>> SYMBOL_BITS, key & ((1 << SYMBOL_BITS) - 1));
    table[slot] = (long) key << Integer.SIZE | child;
    if (strings.size > table.length / 4) {
      long[] old = table;
      table = new long[2 * old.length];
      Arrays.stream(old)
          .filter(entry -> entry != 0)
          .forEach(entry -> table[slot((int) (entry >>> Integer.SIZE))] = entry);
    }
    return child;
  }

  private int slot(int key) {
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> Integer.SIZE) & (table.length - 1);
    while (table[slot] >>> Integer.SIZE != key && table[slot] != 0) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
