package org.wdfagen.sequence.debruijn;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.wdfagen.bits.Varint;

/** Turns sorted entries into a {@link PartitionEdges}. */
final class Linker {
  private static final int BLOCK = 1 << 10;

  private final EntryLayout layout;

  // For each entry of a block: its next letter plus one, its state, and the first state that
  // differs from that only in the first letter.
  private final int[] nexts = new int[BLOCK];
  private final int[] states = new int[BLOCK];
  private final int[] groups = new int[BLOCK];

  // For each letter plus one. Entries with no next letter go to a column that is dropped.
  private final byte[][] columns;
  private final int[] lengths;
  private final int[] lastSources;

  /** The edges in the low half, and the states that they enter in the high half. */
  private final long[] counts;

  private int state;
  private int group;
  private long padding;

  Linker(EntryLayout layout, boolean isFirst) {
    this.layout = layout;
    columns = new byte[layout.sigma() + 1][0];
    lengths = new int[columns.length];
    lastSources = new int[columns.length];
    counts = new long[columns.length];
    Arrays.fill(lastSources, -1);
    state = isFirst ? 0 : -1;
  }

  void add(Bin bin) {
    for (int from = bin.from(); from < bin.to(); from += BLOCK * layout.width) {
      int size = Math.min(BLOCK, (bin.to() - from) / layout.width);
      number(bin, from, size);
      makeRoom(size);
      append(size);
    }
  }

  PartitionEdges finish() {
    return new PartitionEdges(
        new PartitionEdges.Counts(
            state + 1L,
            padding,
            byLetter(i -> (int) counts[i]),
            byLetter(i -> counts[i] >>> Integer.SIZE),
            byLetter(i -> lastSources[i])),
        IntStream.range(1, columns.length)
            .mapToObj(i -> Arrays.copyOf(columns[i], lengths[i]))
            .toArray(byte[][]::new));
  }

  private long[] byLetter(IntToLongFunction value) {
    return IntStream.range(1, columns.length).mapToLong(value).toArray();
  }

  /**
   * Numbers the states of a block. Its branches are rare: nearly all entries differ from the one
   * before in their first word.
   */
  private void number(Bin bin, int from, int size) {
    long[] words = bin.words();
    int width = layout.width;
    int countBits = layout.countBits;
    int nextMask = (1 << layout.nextBits) - 1;
    long groupMask = layout.mask(0, layout.stateLength - 1);
    long lengthMask = ((1L << layout.lengthBits) - 1) << layout.edgeBits();
    long fullLength = (long) layout.stateLength << layout.edgeBits();
    int last = state;
    long before = 0;
    for (int i = 0; i < size; i++) {
      int at = from + i * width;
      long tail = words[at + width - 1];
      nexts[i] = (int) (tail >>> countBits) & nextMask;
      if (i > 0 && ((words[at] ^ before) & groupMask) != 0 && (tail & lengthMask) == fullLength) {
        states[i] = ++last;
        groups[i] = last;
      } else {
        state = last;
        group = i > 0 ? groups[i - 1] : group;
        numberSlowPath(bin, at);
        last = state;
        states[i] = state;
        groups[i] = group;
      }
      before = words[at];
    }
    state = last;
    group = groups[size - 1];
  }

  private void numberSlowPath(Bin bin, int at) {
    long[] words = bin.words();
    int k = layout.stateLength;
    int length = length(words, at);
    int lengthBefore = at == bin.from() ? -1 : length(words, at - layout.width);
    padding +=
        length < k
                && (words[at + layout.width - 1] >>> layout.countBits
                        & ((1 << layout.nextBits) - 1))
                    != 0
            ? 1
            : 0;
    // The source has its number from the start.
    if (length > 0 && (length != lengthBefore || !endsAsBefore(words, at, k))) {
      state++;
      group =
          Math.min(length, k - 1) == Math.min(lengthBefore, k - 1) && endsAsBefore(words, at, k - 1)
              ? group
              : state;
    }
  }

  private int length(long[] words, int at) {
    return (int) (words[at + layout.width - 1] >>> layout.edgeBits())
        & ((1 << layout.lengthBits) - 1);
  }

  private boolean endsAsBefore(long[] words, int at, int letters) {
    int width = layout.width;
    return ((words[at] ^ words[at - width]) & layout.mask(0, letters)) == 0
        && (width == 1 || ((words[at + 1] ^ words[at + 1 - width]) & layout.mask(1, letters)) == 0);
  }

  private void makeRoom(int size) {
    for (int i = 0; i < columns.length; i++) {
      int needed = lengths[i] + size * Varint.MAX_BYTES / 2;
      columns[i] =
          needed > columns[i].length ? Arrays.copyOf(columns[i], needed + lengths[i]) : columns[i];
    }
  }

  private void append(int size) {
    for (int i = 0; i < size; i++) {
      int next = nexts[i];
      int last = lastSources[next];
      long step = Integer.toUnsignedLong(last - groups[i]) >>> 31;
      long code = 2L * (states[i] - last) + step;
      if (code < 128) {
        columns[next][lengths[next]++] = (byte) code;
      } else {
        lengths[next] = Varint.put(code, columns[next], lengths[next]);
      }
      lastSources[next] = states[i];
      counts[next] += 1 + (step << Integer.SIZE);
    }
  }
}
