package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/**
 * Streams a table's file that another tool may have rewritten, in any encoding, with parquet-java.
 */
@Internal
public final class RewrittenFileReader implements EdgeCursor {
  private final Path path;
  private final List<String> columns;
  private final int directoryLabel;
  private final ParquetReader<Group> file;
  private @Nullable Group row;

  /** Opens a file as {@link EdgeTableReader} does. */
  public RewrittenFileReader(
      Path path, List<String> columns, int directoryLabel, Configuration conf) {
    this.path = path;
    this.columns = columns;
    this.directoryLabel = directoryLabel;
    try {
      file =
          ParquetReader.builder(new GroupReadSupport(), path)
              .withConf(conf)
              .usePageChecksumVerification()
              .build();
      row = file.read();
      if (row != null) {
        EdgeTableReader.checkColumns(
            row.getType().getFields().stream().map(Type::getName).collect(Collectors.toSet()),
            columns);
      }
    } catch (IOException | RuntimeException e) {
      throw EdgeTableReader.unreadable(path, e);
    }
  }

  @Override
  public boolean next(EdgeBatch batch) {
    batch.reset(0);
    try {
      for (; row != null && batch.size() < batch.capacity(); row = file.read()) {
        long automaton = columns.contains("automaton") ? value(row, "automaton") : 0;
        if (batch.size() > 0 && automaton != batch.automaton()) {
          break;
        }
        batch.setAutomaton(automaton);
        batch.add(
            value(row, "src"),
            columns.contains("label") ? (int) value(row, "label") : directoryLabel,
            value(row, "dst"));
      }
    } catch (IOException | RuntimeException e) {
      throw EdgeTableReader.unreadable(path, e);
    }
    return batch.size() > 0;
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw EdgeTableReader.unreadable(path, e);
    }
  }

  private static long value(Group row, String column) {
    return Long.parseLong(row.getValueToString(row.getType().getFieldIndex(column), 0));
  }
}
