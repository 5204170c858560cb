package org.wdfagen.order;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.Adjacency;

/**
 * Splits blocks by the blocks of their states' least and greatest parents, until none splits (after
 * Becker et al., "Sorting Finite Automata via Partition Refinement", ESA 2023).
 *
 * <p>The largest part of a split keeps the block's identity, so only the children of the other
 * parts are looked at again, and each state is in such a part at most log n times.
 */
final class Refinement {

  private final Blocks blocks;
  private final Adjacency parents;
  private final Adjacency children;

  /** The states of a block that must be looked at again lie at its end. This is their number. */
  private final int[] stale;

  private final Deque<Integer> pending = new ArrayDeque<>();

  Refinement(Blocks blocks, Adjacency parents, Adjacency children) {
    this.blocks = blocks;
    this.parents = parents;
    this.children = children;
    stale = new int[blocks.order.length];
  }

  /** Refines until nothing splits. */
  void run(Deadline deadline) {
    for (int block = 0; block < blocks.count(); block++) {
      int first = blocks.order[blocks.start(block)];
      if (parents.from(first) < parents.to(first)) {
        stale[block] = blocks.end(block) - blocks.start(block);
        pending.add(block);
      }
    }
    while (!pending.isEmpty()) {
      deadline.tick();
      split(pending.remove());
    }
  }

  private void split(int block) {
    int from = blocks.start(block);
    int to = blocks.end(block);
    int count = stale[block];
    int fresh = to - from - count;
    stale[block] = 0;
    long[] rows = new long[Math.multiplyExact(2, count)];
    for (int i = 0; i < count; i++) {
      rows[2 * i + 1] = blocks.order[to - count + i];
      rows[2 * i] = key((int) rows[2 * i + 1]);
    }
    RadixSort.sort(rows, 2);
    // The fresh states share one key. They stay together, and the others go around them.
    long shared = fresh > 0 ? key(blocks.order[from]) : -1;
    int lower = (int) Search.first(0, count, i -> rows[2 * (int) i] >= shared);
    for (int i = 0; i < Math.min(lower, fresh); i++) {
      blocks.put(blocks.order[from + i], from + Math.max(lower, fresh) + i);
    }
    int[] cuts = new int[count + 2];
    int parts = 0;
    cuts[0] = from;
    for (int i = 0; i < count; i++) {
      int place = from + i + (i < lower ? 0 : fresh);
      blocks.put((int) rows[2 * i + 1], place);
      if (place > from && rows[2 * i] != (i == lower ? shared : rows[2 * i - 2])) {
        cuts[++parts] = place;
      }
      if (i == lower - 1) {
        cuts[++parts] = place + 1;
      }
    }
    cuts[++parts] = to;
    separate(block, cuts, parts);
  }

  private void separate(int block, int[] cuts, int parts) {
    int largest = 0;
    for (int part = 1; part < parts; part++) {
      largest = cuts[part + 1] - cuts[part] > cuts[largest + 1] - cuts[largest] ? part : largest;
    }
    blocks.shrink(block, cuts[largest], cuts[largest + 1]);
    for (int part = 0; part < parts; part++) {
      if (part != largest) {
        blocks.add(cuts[part], cuts[part + 1]);
      }
    }
    // Marking moves states, so they are listed first.
    int[] before = Arrays.copyOfRange(blocks.order, cuts[0], cuts[largest]);
    int[] after = Arrays.copyOfRange(blocks.order, cuts[largest + 1], cuts[parts]);
    markChildren(before);
    markChildren(after);
  }

  private void markChildren(int[] states) {
    for (int state : states) {
      for (int e = children.from(state); e < children.to(state); e++) {
        int child = children.at(e);
        int block = blocks.of(child);
        int lastFresh = blocks.end(block) - stale[block] - 1;
        if (blocks.isTied(child) && blocks.places[child] <= lastFresh) {
          blocks.put(blocks.order[lastFresh], blocks.places[child]);
          blocks.put(child, lastFresh);
          if (stale[block]++ == 0) {
            pending.add(block);
          }
        }
      }
    }
  }

  private long key(int state) {
    long least = Integer.MAX_VALUE;
    long greatest = 0;
    for (int e = parents.from(state); e < parents.to(state); e++) {
      least = Math.min(least, blocks.rank(parents.at(e)));
      greatest = Math.max(greatest, blocks.rank(parents.at(e)));
    }
    return least << (Integer.SIZE - 1) | greatest;
  }
}
