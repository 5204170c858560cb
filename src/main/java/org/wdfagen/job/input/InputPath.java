package org.wdfagen.job.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.compact.CompactLayout;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.SequenceFiles;
import org.wdfagen.storage.reader.IolReader;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.io.Compression;
import org.wdfagen.util.io.TextEncoding;

/**
 * A path that a user gives as input. This is the only place that tells the kinds of input apart.
 *
 * @param paths a table, a corpus, a file, or {@code -}; for sequences, any number of files,
 *     directories and globs
 * @param namedKey the answer key, if it is not the one beside the file
 * @param options how an edge list is read
 */
public record InputPath(List<String> paths, @Nullable String namedKey, ReadOptions options) {
  public InputPath(String path, @Nullable String namedKey, ReadOptions options) {
    this(List.of(path), namedKey, options);
  }

  /** The first path, which for anything but sequences is the only one. */
  public String path() {
    return paths.get(0);
  }

  private enum Kind {
    PARQUET,
    COMPACT,
    SEQUENCES,
    SUITE,
    EDGE_LIST
  }

  /** True if reading it takes the classes of Hadoop. It reads no stream. */
  public boolean usesHadoop() throws IOException {
    return kind() == Kind.SEQUENCES ? !SequenceInput.areLocal(paths) : kind() == Kind.PARQUET;
  }

  /** True if reading it starts Spark, as Parquet with no manifest does. */
  public boolean startsSpark() throws IOException {
    return startsSpark(input -> false);
  }

  /** The same for work that also starts Spark on a table or sequences that pass a test. */
  public boolean startsSpark(Predicate<Input> test) throws IOException {
    SparkAvailability.requireJarsIf(usesHadoop());
    if (kind() != Kind.PARQUET && kind() != Kind.SEQUENCES) {
      return false;
    }
    Input stored = open();
    return (kind() == Kind.PARQUET && stored.table().isEmpty()) || test.test(stored);
  }

  /** Opens an input that is not standard input, or of which nothing will be read. */
  public Input open() throws IOException {
    return open(InputStream.nullInputStream());
  }

  /** Detects the kind of input at the path. It reads no edge and starts no Spark. */
  public Input open(InputStream stdin) throws IOException {
    Kind kind = kind();
    Optional<StoredTable> table =
        kind == Kind.PARQUET ? StoredTable.find(SparkSetup.storage(), path()) : Optional.empty();
    refuseIf(
        namedKey != null && (table.isPresent() || (kind != Kind.PARQUET && kind != Kind.EDGE_LIST)),
        path() + " already gives the order of its states: drop the key");
    refuseIf(
        kind != Kind.EDGE_LIST && options.format().isPresent(),
        path() + " is not an edge list, and states its own format: drop --input-format");
    return switch (kind) {
      case COMPACT -> new CompactInput(path());
      case SEQUENCES -> new SequenceInput(paths, options.sequences().orElseThrow(), stdin);
      case SUITE -> new SuiteInput(path());
      case EDGE_LIST -> new EdgeFileInput(this, stdin);
      case PARQUET ->
          table.isPresent() ? new TableInput(path(), table.get()) : new PlainParquetInput(this);
    };
  }

  /** The paths that hold the automaton itself. */
  public List<String> dataFiles() throws IOException {
    if (kind() == Kind.SEQUENCES) {
      List<String> listed = SequenceFiles.expandLists(paths);
      return Stream.concat(
              paths.stream().filter(SequenceFiles::isList).map(list -> list.substring(1)),
              usesHadoop()
                  ? listed.stream()
                  : SequenceFiles.of(
                          listed, FileTree.LOCAL, options.sequences().orElseThrow().hasBytes())
                      .files()
                      .stream()
                      .map(SequenceFiles.Entry::name))
          .toList();
    }
    return iol().map(IolReader::files).orElse(List.of(path()));
  }

  /**
   * The data files and the answer key. A missing default key is included, since writing it would
   * change how the input is read.
   */
  public List<String> files() throws IOException {
    List<String> files = new ArrayList<>(dataFiles());
    if (namedKey != null) {
      files.add(namedKey);
    } else if (kind() == Kind.EDGE_LIST && !LocalPaths.isStream(path())) {
      files.add(Sidecar.ANSWER_KEY.beside(path()));
    }
    return files;
  }

  /** The three files that the path stands for, unless the user names another format. */
  Optional<IolReader> iol() {
    return LocalPaths.isRemote(path()) || options.format().isPresent()
        ? Optional.empty()
        : IolReader.at(LocalPaths.of(path()));
  }

  static boolean startsAsParquet(byte[] start) {
    return new String(start, ISO_8859_1).startsWith("PAR1\u0015");
  }

  /** Any path that is not a local file goes to Hadoop, whose default file system may be remote. */
  private Kind kind() throws IOException {
    if (options.sequences().isPresent()) {
      return Kind.SEQUENCES;
    } else if (LocalPaths.isRemote(path())) {
      return Kind.PARQUET;
    }
    Path local = LocalPaths.of(path());
    if (iol().isPresent()) {
      return Kind.EDGE_LIST;
    } else if (Files.exists(local.resolve(DirectoryKind.SUITE_MARKER))) {
      return Kind.SUITE;
    }
    if (path().equals(LocalPaths.STANDARD) || !Files.isRegularFile(local)) {
      return LocalPaths.isStream(path()) ? Kind.EDGE_LIST : Kind.PARQUET;
    }
    try (InputStream in = Files.newInputStream(local)) {
      byte[] start = TextEncoding.sample(Compression.open(in, path()));
      if (startsAsParquet(start)) {
        return Kind.PARQUET;
      }
      return CompactLayout.matches(start) ? Kind.COMPACT : Kind.EDGE_LIST;
    } catch (IOException damagedOrUnreadable) {
      // The reader of edge lists names the fault.
      return Kind.EDGE_LIST;
    }
  }
}
