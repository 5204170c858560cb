package org.wdfagen.automaton.nfa;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.random.TreeQuery;

/**
 * A vector R with a given histogram of fan-outs, as nested uniform subsets.
 *
 * @param levels the pairs with two or more edges, then among those the ones with three or more, and
 *     so on
 */
record NestedRepeats(List<SplitTree> levels) implements RepeatVector {
  private static final int BLOCK = 1 << 10;

  /** For the number of pairs, followed by how many have each fan-out from 1. */
  static NestedRepeats of(Key key, Shuffler shuffler, long[] histogram) {
    List<SplitTree> levels = new ArrayList<>();
    long length = histogram[0];
    for (int fanOut = 1; length > 0 && fanOut + 1 < histogram.length; fanOut++) {
      levels.add(
          new SplitTree(key, Purpose.R.id(), fanOut, length, length - histogram[fanOut], shuffler));
      length -= histogram[fanOut];
    }
    return new NestedRepeats(List.copyOf(levels));
  }

  @Override
  public long ones() {
    return levels.stream().mapToLong(SplitTree::ones).sum();
  }

  @Override
  public Reader reader() {
    return new Levels();
  }

  private final class Levels implements Reader {
    private final List<TreeQuery> queries = levels.stream().map(TreeQuery::new).toList();
    private final List<TreeCursor> cursors =
        Stream.generate(TreeCursor::new).limit(levels.size()).toList();
    private final SplitTree top = levels.get(0);
    private final double slope = 1 + (double) ones() / (double) top.length();

    // The last search for a pair, near which the next one starts.
    private long lastEdge;
    private long lastPair;

    // For a block of pairs with repeats, where their stretches of ones start, and their lengths.
    private long[] starts = new long[0];
    private int[] lengths = new int[0];
    private int[] deeper = new int[0];
    private int held;
    private int current;
    private long unread;
    private long onesBeforeBlock;
    private long position;

    @Override
    public long pairOf(long edge) {
      lastPair =
          Search.firstReaching(
                  1,
                  top.length(),
                  edge + 1,
                  lastPair + (long) ((double) (edge - lastEdge) / slope),
                  slope,
                  this::firstEdge)
              - 1;
      lastEdge = edge;
      return lastPair;
    }

    @Override
    public long firstEdge(long pair) {
      long edge = pair;
      long before = pair;
      for (TreeQuery level : queries) {
        before = level.rank(before);
        edge += before;
      }
      return edge;
    }

    @Override
    public long seek(long target) {
      long pair = pairOf(target);
      long before = queries.get(0).rank(pair);
      unread = top.ones() - before;
      if (unread > 0) {
        cursors.get(0).seekOne(top, before);
      }
      for (int level = 1; level < levels.size(); level++) {
        before = cursors.get(level).seekPosition(levels.get(level), before);
      }
      onesBeforeBlock = firstEdge(pair) - pair;
      position = target;
      readBlock();
      return target - pair;
    }

    @Override
    public void readBits(long[] out, int at, int count) {
      long limit = position + count;
      while (current < held && starts[current] < limit) {
        long end = starts[current] + lengths[current];
        RankedBits.setRange(
            out,
            at + (int) Math.max(0, starts[current] - position),
            at + (int) (Math.min(end, limit) - position));
        if (end > limit) {
          break;
        }
        if (++current == held) {
          readBlock();
        }
      }
      position = limit;
    }

    private void readBlock() {
      held = (int) Math.min(BLOCK, unread);
      unread -= held;
      current = 0;
      if (starts.length < held) {
        starts = new long[held];
        lengths = new int[held];
        deeper = new int[held];
      }
      cursors.get(0).readOnes(starts, 0, held);
      Arrays.fill(lengths, 1);
      Arrays.setAll(deeper, i -> i);
      for (int level = 1, count = held; level < levels.size() && count > 0; level++) {
        count = descend(cursors.get(level), count);
      }
      for (int i = 0; i < held; i++) {
        starts[i] += onesBeforeBlock;
        onesBeforeBlock += lengths[i];
      }
    }

    /**
     * Gives one more repeat to each of the pairs that the next level keeps, and returns their
     * number.
     */
    private int descend(TreeCursor level, int count) {
      long[] bits = new long[count / 64 + 2];
      level.readBits(bits, 0, count);
      int kept = 0;
      for (int word = 0; word < bits.length; word++) {
        for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
          deeper[kept] = deeper[64 * word + Long.numberOfTrailingZeros(rest)];
          lengths[deeper[kept++]]++;
        }
      }
      return kept;
    }
  }
}
