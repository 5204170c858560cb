package org.wdfagen.job.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.pattern.PatternReader;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.read.PatternTableReader;

/** Where match gets its patterns: the command line, a local file or stream, or a Parquet table. */
@FunctionalInterface
public interface PatternInput {
  /** A callback that consumes the patterns. */
  @FunctionalInterface
  interface Action {
    void use(PatternSource patterns) throws IOException;
  }

  /** Opens the patterns for an automaton, runs the work, and closes them. */
  void read(Graph graph, InputStream stdin, Action action) throws IOException;

  static PatternInput typed(List<String> patterns) {
    return (graph, stdin, action) -> action.use(PatternSource.of(patterns));
  }

  /** The patterns at a path, or for a corpus those of one automaton. It reads no stream yet. */
  static PatternInput at(String path, long automaton) throws IOException {
    if (path.equals(LocalPaths.STANDARD)) {
      return (graph, stdin, action) ->
          action.use(
              PatternReader.open(stdin, "standard input", graph.labels(), graph.sizes().sigma()));
    }
    if (isTable(path)) {
      Storage storage = SparkSetup.storage();
      return (graph, stdin, action) -> {
        try (PatternTableReader table = new PatternTableReader(storage, path, automaton)) {
          action.use(table);
        }
      };
    }
    return (graph, stdin, action) -> {
      try (InputStream in = new FileInputStream(LocalPaths.of(path).toFile())) {
        action.use(PatternReader.open(in, path, graph.labels(), graph.sizes().sigma()));
      }
    };
  }

  /** True if a path is read as Parquet, by the classes of Hadoop. */
  static boolean isTable(String path) throws IOException {
    return !path.equals(LocalPaths.STANDARD)
        && (LocalPaths.isRemote(path)
            || Files.isDirectory(LocalPaths.of(path))
            || isParquetFile(LocalPaths.existingFile(path, "pattern file")));
  }

  private static boolean isParquetFile(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return InputPath.startsAsParquet(in.readNBytes(Long.BYTES));
    }
  }
}
