package org.wdfagen.order;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.wdfagen.bits.UnionFind;
import org.wdfagen.graph.Adjacency;

/**
 * Splits tied blocks by the connected components of their states, so that each component is ordered
 * alone.
 *
 * <p>Every block lists the components in the same order, so edges of different components do not
 * cross. If one label leads from a block into several blocks, that orders its sources, and they
 * count as connected.
 */
final class ComponentSplit {
  private ComponentSplit() {}

  /** Splits the blocks in place. No edges may cross between them. */
  static void run(Blocks blocks, int[] labels, Adjacency children, Deadline deadline) {
    UnionFind components = new UnionFind(labels.length);
    int[] tied =
        IntStream.range(0, blocks.count())
            .filter(block -> blocks.end(block) - blocks.start(block) > 1)
            .toArray();
    for (int block : tied) {
      join(blocks, block, labels, children, components, deadline);
    }
    for (int block : tied) {
      deadline.tick();
      int from = blocks.start(block);
      long[] rows =
          Arrays.stream(blocks.order, from, blocks.end(block))
              .mapToLong(state -> (long) components.root(state) << Integer.SIZE | state)
              .sorted()
              .toArray();
      int first = 0;
      for (int i = 0; i < rows.length; i++) {
        blocks.put((int) rows[i], from + i);
        if (i + 1 == rows.length) {
          blocks.shrink(block, from + first, from + rows.length);
        } else if (rows[i] >> Integer.SIZE != rows[i + 1] >> Integer.SIZE) {
          blocks.add(from + first, from + i + 1);
          first = i + 1;
        }
      }
    }
  }

  private static void join(
      Blocks blocks,
      int block,
      int[] labels,
      Adjacency children,
      UnionFind components,
      Deadline deadline) {
    Map<Integer, Integer> targetBlock = new HashMap<>();
    Map<Integer, Integer> orderedSource = new HashMap<>();
    for (int pass = 0; pass < 2; pass++) {
      for (int place = blocks.start(block); place < blocks.end(block); place++) {
        int state = blocks.order[place];
        for (int e = children.from(state); e < children.to(state); e++) {
          deadline.tick();
          int child = children.at(e);
          if (pass == 0
              && targetBlock.computeIfAbsent(labels[child], label -> blocks.of(child))
                  != blocks.of(child)) {
            orderedSource.put(labels[child], state);
          } else if (pass == 1) {
            components.join(state, orderedSource.getOrDefault(labels[child], state));
            components.join(state, blocks.isTied(child) ? child : state);
          }
        }
      }
    }
  }
}
