package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Gaps;
import org.wdfagen.automaton.Steps;

/** Writes batches of edges into a file with some of the columns automaton, src, label and dst. */
@Internal
public final class EdgeTableWriter {
  /** Smaller batches are gathered, since a page costs some microseconds and 100 bytes. */
  private static final int MIN_OWN_PAGE = 1 << 12;

  private static final List<String> COLUMNS = List.of("automaton", "src", "label", "dst");

  private final ColumnFile file;
  private final boolean delta;
  private final long[][] gathered = new long[COLUMNS.size()][0];
  private int size;

  /** Writes into a file that has {@link #columns}. */
  public EdgeTableWriter(ColumnFile file, PageFormat format) {
    this.file = file;
    delta = format.encoding() == PageFormat.Encoding.DELTA;
  }

  /** The columns of a file. In a {@code label=J} directory the label is not repeated. */
  public static List<String> columns(boolean numbered, boolean byLabel) {
    return COLUMNS.stream()
        .filter(name -> numbered || !name.equals("automaton"))
        .filter(name -> !byLabel || !name.equals("label"))
        .toList();
  }

  /** Adds a batch, whose rows stay in one page of each column. */
  public void add(EdgeBatch batch) throws IOException {
    Steps steps = batch.steps();
    if (steps != null && delta && batch.size() >= MIN_OWN_PAGE) {
      flush();
      addPages(batch, steps);
      return;
    }
    if (size + batch.size() > EdgeBatch.DEFAULT_CAPACITY) {
      flush();
    }
    int end = size + batch.size();
    reserve(end);
    Arrays.fill(gathered[0], size, end, batch.automaton());
    System.arraycopy(batch.srcs(), 0, gathered[1], size, batch.size());
    widenLabels(batch);
    System.arraycopy(batch.dsts(), 0, gathered[3], size, batch.size());
    size = end;
  }

  /** Writes what is gathered, and finishes the file. */
  public void finish() throws IOException {
    flush();
    file.finish();
  }

  /** The fast path, in which only the sources are processed one by one. */
  private void addPages(EdgeBatch batch, Steps steps) throws IOException {
    int count = batch.size();
    int leastStep = steps.mayRepeat() ? 0 : 1;
    file.column("automaton").ifPresent(c -> c.addProgression(batch.automaton(), 0, count));
    if (steps.hasOneLabel()) {
      Gaps gaps = batch.gaps();
      ColumnBuffer sources = file.column("src").orElseThrow();
      if (gaps != null) {
        sources.addRising(gaps, count, leastStep);
      } else {
        sources.addRising(batch.srcs(), count, leastStep);
      }
      file.column("label").ifPresent(c -> c.addProgression(steps.firstLabel(), 0, count));
    } else {
      file.column("src").ifPresent(c -> c.add(batch.srcs(), count, leastStep));
      file.column("label").ifPresent(c -> addLabels(c, batch, steps));
    }
    file.column("dst")
        .ifPresent(c -> c.addSteps(steps.firstDst(), steps.lastDst(), steps.bits(), count));
    file.endPages(count);
  }

  private void addLabels(ColumnBuffer column, EdgeBatch batch, Steps steps) {
    steps
        .labelBits()
        .ifPresentOrElse(
            bits -> column.addSteps(steps.firstLabel(), steps.lastLabel(), bits, batch.size()),
            () -> {
              reserve(batch.size());
              widenLabels(batch);
              column.add(gathered[2], batch.size(), 0);
            });
  }

  private void flush() throws IOException {
    if (size > 0) {
      for (int i = 0; i < gathered.length; i++) {
        long[] values = gathered[i];
        int usualMin = COLUMNS.get(i).equals("src") ? 1 : 0;
        file.column(COLUMNS.get(i)).ifPresent(c -> c.add(values, size, usualMin));
      }
      file.endPages(size);
      size = 0;
    }
  }

  private void widenLabels(EdgeBatch batch) {
    int[] labels = batch.labels();
    long[] wide = gathered[2];
    for (int i = 0; i < batch.size(); i++) {
      wide[size + i] = labels[i];
    }
  }

  private void reserve(int rows) {
    if (rows > gathered[0].length) {
      int capacity = Math.max(rows, Math.min(2 * rows, EdgeBatch.DEFAULT_CAPACITY));
      Arrays.setAll(gathered, i -> Arrays.copyOf(gathered[i], capacity));
    }
  }
}
