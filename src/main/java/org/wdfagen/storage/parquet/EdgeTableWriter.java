package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.matrix.Gaps;
import org.wdfagen.automaton.matrix.Steps;

/** Writes batches of edges into a file with some of the columns automaton, src, label and dst. */
public final class EdgeTableWriter {
  /** Smaller batches are gathered, since a page costs some microseconds and 100 bytes. */
  private static final int MIN_OWN_PAGE = 1 << 12;

  private static final List<String> COLUMNS = List.of("automaton", "src", "label", "dst");

  private final ColumnFile file;
  private final boolean delta;
  private final PageFiller gathered;
  private long[] wideLabels = {};

  /** Writes into a file that has {@link #columns}. */
  public EdgeTableWriter(ColumnFile file, PageFormat format) {
    this.file = file;
    gathered = new PageFiller(file, COLUMNS);
    delta = format.encoding() == PageFormat.Encoding.DELTA;
  }

  /** The columns of a file. In a {@code label=J} directory the label is not repeated. */
  public static List<String> columns(boolean numbered, boolean byLabel) {
    return COLUMNS.stream()
        .filter(name -> numbered || !name.equals("automaton"))
        .filter(name -> !byLabel || !name.equals("label"))
        .toList();
  }

  /** Adds a batch. A long one that comes straight from a sampler is a page of its own. */
  public void add(EdgeBatch batch) throws IOException {
    Steps steps = batch.steps();
    if (steps != null && delta && batch.size() >= MIN_OWN_PAGE) {
      gathered.flush();
      addPages(batch, steps);
      return;
    }
    gathered.add(
        batch.size(),
        (column, row, page, at, count) -> {
          switch (COLUMNS.get(column)) {
            case "automaton" -> Arrays.fill(page, at, at + count, batch.automaton());
            case "label" -> widenLabels(batch, row, page, at, count);
            default ->
                System.arraycopy(
                    COLUMNS.get(column).equals("src") ? batch.srcs() : batch.dsts(),
                    row,
                    page,
                    at,
                    count);
          }
        });
  }

  /** Writes what is gathered, and finishes the file. */
  public void finish() throws IOException {
    gathered.flush();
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
              wideLabels = wideLabels.length < batch.size() ? new long[batch.size()] : wideLabels;
              widenLabels(batch, 0, wideLabels, 0, batch.size());
              column.add(wideLabels, batch.size(), 0);
            });
  }

  private static void widenLabels(EdgeBatch batch, int row, long[] page, int at, int count) {
    int[] labels = batch.labels();
    for (int i = 0; i < count; i++) {
      page[at + i] = labels[row + i];
    }
  }
}
