package org.wdfagen.sequence.reads;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Span;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.pangenome.SimulatedText;

/** The windows of simulated genomes, which are computed when they are read. */
public final class GenomeWindows implements Windows, Serializable {
  private static final long serialVersionUID = 1;

  /** Windows that start within this many letters of each other are computed as one stretch. */
  private static final int NEAR = 1 << 11;

  private static final int MAX_STRETCH = 1 << 18;

  private final SimulatedText text;
  private final int length;
  private final long perGenome;
  private transient volatile @Nullable BiFunction<Integer, Span, byte[]> stretches;

  public GenomeWindows(SimulatedText text, int length) {
    this.text = text;
    this.length = length;
    perGenome = text.genomes().length() - length + 1;
    if (perGenome < 1) {
      throw Windows.tooShort(length, text.genomes().length());
    }
  }

  @Override
  public long count() {
    return perGenome * text.genomes().count();
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public LetterCodes codes() {
    return text.codes();
  }

  @Override
  public boolean hasBothStrands() {
    return text.graph().bothStrands();
  }

  @Override
  public void copy(long[] numbers, Reads reads) {
    for (int read = 0; read < numbers.length; read++) {
      reads.sequences()[read] = numbers[read] / perGenome;
      reads.positions()[read] = numbers[read] % perGenome;
    }
    int[] order = RadixSort.order(numbers.clone());
    for (int first = 0, end; first < order.length; first = end) {
      end = first + 1;
      while (end < order.length
          && reads.sequences()[order[end]] == reads.sequences()[order[first]]
          && numbers[order[end]] - numbers[order[end - 1]] < NEAR
          && numbers[order[end]] - numbers[order[first]] < MAX_STRETCH) {
        end++;
      }
      copyNeighbours(Arrays.copyOfRange(order, first, end), reads);
    }
  }

  private void copyNeighbours(int[] ascending, Reads reads) {
    Span places =
        new Span(
            reads.positions()[ascending[0]],
            reads.positions()[ascending[ascending.length - 1]] + length);
    short[] labels = new short[(int) places.size()];
    codes().encode(stretches().apply((int) reads.sequences()[ascending[0]], places), labels, 0);
    for (int read : ascending) {
      int start = (int) (reads.positions()[read] - places.from());
      int[] own = reads.labels()[read];
      for (int i = 0; i < length; i++) {
        own[i] = labels[start + i];
      }
    }
  }

  /** Two threads may each make one at first, which does no harm. */
  private BiFunction<Integer, Span, byte[]> stretches() {
    BiFunction<Integer, Span, byte[]> known = stretches;
    if (known == null) {
      known = text.genomes().stretches();
      stretches = known;
    }
    return known;
  }
}
