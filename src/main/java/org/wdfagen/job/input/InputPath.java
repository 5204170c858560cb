package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.compact.CompactFile;
import org.wdfagen.compact.CompactLayout;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.job.spark.UnorderedCheck;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.read.EdgeFile;
import org.wdfagen.storage.format.read.EdgeReader;
import org.wdfagen.storage.format.read.OrderReader;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.util.io.OutputFile;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.io.TempFiles;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.Monitor;

/**
 * A path that a user gives as input.
 *
 * @param path a table, a corpus, a file, or {@code -}
 * @param stdin what {@code -} stands for
 * @param namedKey the answer key, if it is not the one beside the file
 */
@Internal
public record InputPath(String path, InputStream stdin, @Nullable Path namedKey) {
  /** The path of standard input. */
  public static final String STDIN = "-";

  /** What lies at a path. */
  public enum Kind {
    PARQUET,
    COMPACT,
    EDGE_LIST
  }

  /** Whatever is not a local file is left to Hadoop, whose default file system may be remote. */
  public Kind kind() throws IOException {
    if (path.equals(STDIN) || OutputFile.isRemote(path)) {
      return path.equals(STDIN) ? Kind.EDGE_LIST : Kind.PARQUET;
    }
    if (!Files.isRegularFile(local())) {
      return Files.exists(local()) && !Files.isDirectory(local()) ? Kind.EDGE_LIST : Kind.PARQUET;
    }
    try (InputStream in = Files.newInputStream(local())) {
      byte[] start = TextEncoding.sample(TextEncoding.unzipped(in));
      if (new String(start, StandardCharsets.ISO_8859_1).startsWith("PAR1\u0015")) {
        return Kind.PARQUET;
      }
      return CompactLayout.matches(start) ? Kind.COMPACT : Kind.EDGE_LIST;
    } catch (ZipException | EOFException damaged) {
      // The reader of edge lists names the fault.
      return Kind.EDGE_LIST;
    }
  }

  /** Whether it takes Spark's jars to look at the path. */
  public boolean needsHadoop() {
    try {
      return kind() == Kind.PARQUET;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The table with a manifest that lies here, if one does. It starts no Spark. */
  public Optional<StoredTable> table() throws IOException {
    if (kind() != Kind.PARQUET) {
      return Optional.empty();
    }
    try (Cluster unstarted = SparkAvailability.cluster("read")) {
      Optional<StoredTable> table = StoredTable.find(unstarted.storage(), path);
      refuseKeyIf(table.isPresent());
      return table;
    }
  }

  CompactFile compact() throws IOException {
    refuseKeyIf(true);
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(local()))) {
      if (CompactLayout.matches(TextEncoding.sample(in))) {
        return CompactFile.open(local());
      }
      FileChannel plain = TempFiles.open();
      try {
        TextEncoding.unzipped(in).transferTo(Channels.newOutputStream(plain));
      } catch (IOException e) {
        plain.close();
        throw new RunFailure("cannot uncompress " + path, e);
      }
      return CompactFile.open(local(), plain);
    }
  }

  /** Reads an edge list, or through Spark a Parquet table that has no manifest. */
  EdgeFile edges() throws IOException {
    if (kind() == Kind.PARQUET) {
      try (Cluster cluster = SparkAvailability.cluster("read")) {
        EdgeFile file = EdgeFile.of(path, UnorderedCheck.stream(cluster, path), null);
        if (file.count() == 0) {
          throw new IOException("no edge was found in " + path);
        }
        return file;
      }
    }
    if (path.equals(STDIN)) {
      return EdgeReader.read(stdin, "standard input");
    }
    try (InputStream in = new FileInputStream(local().toFile())) {
      return EdgeReader.read(in, path);
    }
  }

  /** The answer key that was named, or else the one beside the file, if there is one. */
  Optional<Path> key() {
    refuseIf(
        namedKey != null && (!Files.exists(namedKey) || Files.isDirectory(namedKey)),
        "there is no file " + namedKey + ": check the key's path");
    if (namedKey != null || OutputFile.isRemote(path)) {
      return Optional.ofNullable(namedKey);
    }
    return Optional.of(Path.of(local() + Format.KEY_SUFFIX)).filter(Files::isRegularFile);
  }

  /** The certificate of crossings that lies beside the file, if one does. */
  Optional<Path> certificate() throws IOException {
    Path beside = Path.of(OutputFile.isRemote(path) ? "" : local() + Format.CERTIFICATE_SUFFIX);
    return OrderReader.hasTitle(beside, Format.CERTIFICATE_TITLE)
        ? Optional.of(beside)
        : Optional.empty();
  }

  /** The edges in the order of the key, or else of the states' numbers. */
  NumberedFile numbered(Claim given, Consumer<EdgeFile> choice, Monitor monitor)
      throws IOException {
    Optional<Path> key = key();
    EdgeFile file = edges();
    try {
      choice.accept(file);
      Map<Long, long[]> orders = key.isEmpty() ? Map.of() : readOrder(key.get(), file);
      NumberedFile numbered = new NumberedFile(file, orders, given);
      if (numbered.sourceIsGuessed()) {
        monitor.say(
            key.isPresent()
                ? "every state has an in-edge, so the number before the least, which is in no line,"
                    + " is taken for the source"
                : "no edge has state 0, which is taken for the source; if states count from 1,"
                    + " verify takes --source 1");
      }
      return numbered;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The size of a local file, or 0. */
  double bytes() throws IOException {
    return kind() == Kind.PARQUET || path.equals(STDIN) ? 0 : (double) Files.size(local());
  }

  /** Reads an order of a file's states. */
  static SortedMap<Long, long[]> readOrder(Path order, EdgeFile file) throws IOException {
    try (InputStream in = new FileInputStream(order.toFile())) {
      return OrderReader.read(in, order.toString(), file);
    }
  }

  private void refuseKeyIf(boolean ordered) {
    refuseIf(ordered && namedKey != null, path + " knows the order of its states: drop the key");
  }

  private Path local() {
    return OutputFile.localPath(path);
  }
}
