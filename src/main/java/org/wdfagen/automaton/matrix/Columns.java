package org.wdfagen.automaton.matrix;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Varint;

/** Where the non-empty columns of O start, and their labels: all of them, or a worker's share. */
public final class Columns implements Serializable {
  /** The most cells that O can have, so that sums of two positions fit a long. */
  public static final long MAX_CELLS = 1L << 62;

  private static final long serialVersionUID = 1;

  private final int first;
  private transient long[] starts;
  private final int @Nullable [] labels;

  /** Holds the columns from {@code first} on. Without labels, each column's label is its number. */
  Columns(int first, long[] starts, int @Nullable [] labels) {
    this.first = first;
    this.starts = starts;
    this.labels = labels;
  }

  /** One past the last column held. */
  int end() {
    return first + starts.length - 1;
  }

  /** The number of a column's first edge. */
  public long start(int column) {
    return starts[column - first];
  }

  public int label(int column) {
    return labels == null ? column : labels[column - first];
  }

  /** The column that holds an edge. */
  public int ofEdge(long edge) {
    int found = Arrays.binarySearch(starts, edge);
    return first + (found < 0 ? ~found - 1 : found);
  }

  /** The first column whose label is at least the given one, or {@link #end}. */
  int ofLabel(int label) {
    if (labels == null) {
      return label;
    }
    int found = Arrays.binarySearch(labels, label);
    return first + (found < 0 ? ~found : found);
  }

  /** Columns with these sizes, whose labels are their numbers. */
  static Columns of(long[] sizes) {
    long[] starts = new long[sizes.length + 1];
    for (int column = 0; column < sizes.length; column++) {
      starts[column + 1] = starts[column] + sizes[column];
    }
    return new Columns(0, starts, null);
  }

  /** The first column held. */
  int first() {
    return first;
  }

  long size(int column) {
    return start(column + 1) - start(column);
  }

  /** Only the columns {@code from..to-1}. */
  Columns slice(int from, int to) {
    return new Columns(
        from,
        Arrays.copyOfRange(starts, from - first, to - first + 1),
        labels == null ? null : Arrays.copyOfRange(labels, from - first, to - first));
  }

  // Counts travel as varints: 2^24 longs would exceed Spark's limit on the size of a task.
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(starts.length);
    byte[] coded = new byte[Varint.MAX_BYTES * starts.length];
    int end = 0;
    for (int i = 0; i < starts.length; i++) {
      end = Varint.put(starts[i] - (i == 0 ? 0 : starts[i - 1]), coded, end);
    }
    out.writeObject(Arrays.copyOf(coded, end));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    starts = new long[in.readInt()];
    Varint counts = new Varint((byte[]) in.readObject(), 0);
    for (int i = 0; i < starts.length; i++) {
      starts[i] = (i == 0 ? 0 : starts[i - 1]) + counts.next();
    }
  }
}
