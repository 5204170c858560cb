package org.wdfagen.storage.parquet;

import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/** Streams the rows of one file of an edge table. */
@Internal
public final class EdgeTableReader implements EdgeCursor {
  private final ColumnFileReader file;
  private final boolean numbered;
  private final boolean labelled;
  private final int directoryLabel;

  /**
   * Opens a file that must have exactly the given columns.
   *
   * @param directoryLabel the label of all rows, if the columns do not include it
   */
  public EdgeTableReader(Path path, List<String> columns, int directoryLabel, Configuration conf) {
    file = ColumnFileReader.open(path, columns, conf);
    numbered = columns.contains("automaton");
    labelled = columns.contains("label");
    this.directoryLabel = directoryLabel;
  }

  @Override
  public boolean next(EdgeBatch batch) {
    int count = Math.min(batch.capacity(), file.available());
    if (count == 0) {
      return false;
    }
    count = numbered ? file.column("automaton").run(count) : count;
    batch.reset(count);
    batch.setAutomaton(numbered ? file.value("automaton") : 0);
    file.column("src").copyTo(batch.srcs(), count);
    file.column("dst").copyTo(batch.dsts(), count);
    if (labelled) {
      file.column("label").copyTo(batch.labels(), count);
    } else {
      Arrays.fill(batch.labels(), 0, count, directoryLabel);
    }
    file.advance(count);
    return true;
  }

  @Override
  public void close() {
    file.close();
  }
}
