package org.wdfagen.graph;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Varint;
import org.wdfagen.util.io.TempFiles;

/**
 * Reorders edges from label order to source order by merging, with no sort.
 *
 * <p>Each label's sources already ascend. They go to a temporary file, and are then merged a window
 * of states at a time, so memory follows the number of labels and not that of the edges.
 */
@Internal
public final class EdgesBySource implements Closeable {
  private static final int BUFFER_BYTES = 1 << 14;
  private static final int WINDOW_STATES = 1 << 12;

  /** Receives each state in turn. */
  @FunctionalInterface
  public interface StateVisitor {
    /** The labels of the state's out-edges are {@code labels[from..to-1]}, ascending. */
    void visit(int[] labels, int from, int to) throws IOException;
  }

  private final FileChannel file = TempFiles.open();
  private final OutputStream out = Channels.newOutputStream(file);
  private final List<Column> columns = new ArrayList<>();
  private byte[] coded = new byte[0];
  private long written;
  private long lastSource;

  /** Starts with no edges. */
  public EdgesBySource() throws IOException {}

  /** Appends a batch, which follows the one before in (label, src) order. */
  public void add(EdgeBatch batch) throws IOException {
    long[] src = batch.srcs();
    int[] label = batch.labels();
    coded =
        coded.length < Varint.MAX_BYTES * batch.size()
            ? new byte[Varint.MAX_BYTES * batch.size()]
            : coded;
    int end = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (columns.isEmpty() || columns.get(columns.size() - 1).label != label[i]) {
        columns.add(new Column(label[i], written + end));
        lastSource = 0;
      }
      columns.get(columns.size() - 1).left++;
      end = Varint.put(src[i] - lastSource, coded, end);
      lastSource = src[i];
    }
    out.write(coded, 0, end);
    written += end;
  }

  /** Visits the states {@code 0..n-1}, once all edges are added. */
  public void forEachState(long n, StateVisitor visitor) throws IOException {
    columns.forEach(Column::advance);
    long[] entries = new long[WINDOW_STATES];
    int[] labels = new int[WINDOW_STATES];
    for (long base = 0; base < n; base += WINDOW_STATES) {
      int[] ends = new int[WINDOW_STATES + 1];
      int count = 0;
      for (Column column : columns) {
        for (; column.source < base + WINDOW_STATES; column.advance()) {
          entries = count < entries.length ? entries : Arrays.copyOf(entries, 2 * count);
          entries[count++] = (column.source - base) << Integer.SIZE | column.label;
          ends[(int) (column.source - base) + 1]++;
        }
      }
      RadixSort.accumulate(ends);
      labels = labels.length < count ? new int[entries.length] : labels;
      for (int i = 0; i < count; i++) {
        labels[ends[(int) (entries[i] >>> Integer.SIZE)]++] = (int) entries[i];
      }
      for (int state = 0; state < Math.min(WINDOW_STATES, n - base); state++) {
        visitor.visit(labels, state == 0 ? 0 : ends[state - 1], ends[state]);
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** Reads one label's sources back. */
  private final class Column {
    final int label;
    long left;
    long source;
    private final byte[] buffer = new byte[BUFFER_BYTES + Varint.MAX_BYTES];
    private long offset;
    private Varint gaps = new Varint(buffer, BUFFER_BYTES);

    Column(int label, long start) {
      this.label = label;
      offset = start - BUFFER_BYTES;
    }

    void advance() {
      if (left-- == 0) {
        source = Long.MAX_VALUE;
        return;
      }
      if (gaps.skip(0) >= BUFFER_BYTES) {
        offset += gaps.skip(0);
        TempFiles.readFully(
            file,
            ByteBuffer.wrap(buffer, 0, (int) Math.min(buffer.length, written - offset)),
            offset);
        gaps = new Varint(buffer, 0);
      }
      source += gaps.next();
    }
  }
}
