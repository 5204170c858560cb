package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Claim;
import org.wdfagen.analysis.CompactAutomaton;
import org.wdfagen.analysis.SortedEdges;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.format.EdgeFile;
import org.wdfagen.spark.Cluster;
import org.wdfagen.spark.Contents;
import org.wdfagen.spark.StoredTable;

/**
 * One automaton of a table, a corpus or a file, in Wheeler order, for export, stats and draw.
 *
 * @param source its edges
 * @param range the edges that are stored
 * @param seed the seed that gives it, or 0 if that is not known
 * @param shuffled whether it is stored with shuffled states
 * @param bytes its size on disk, or 0 if that is not known
 * @param labelName gives the name that the input has for each label
 * @param resource what must be closed afterwards
 */
record StoredAutomaton(
    EdgeSource source,
    EdgeRange range,
    long seed,
    boolean shuffled,
    double bytes,
    IntFunction<String> labelName,
    Closeable resource)
    implements Closeable {

  static StoredAutomaton open(Console console, String path, @Nullable Long number)
      throws IOException {
    Inputs.Kind kind = Inputs.kind(path);
    if (kind == Inputs.Kind.PARQUET) {
      return of(table(path), number);
    }
    double bytes = path.equals(Inputs.STDIN) ? 0 : (double) Files.size(Inputs.localPath(path));
    if (kind == Inputs.Kind.COMPACT) {
      refuseIf(number != null && number != 0, path + " holds one automaton: drop --automaton");
      CompactAutomaton file = CompactAutomaton.open(Inputs.localPath(path));
      return new StoredAutomaton(
          file, file.family().allEdges(), 0, false, bytes, Integer::toString, file);
    }
    Optional<Path> key = Inputs.key(path, null);
    EdgeFile file = Inputs.read(console, path, key, Claim.NONE);
    EdgeSource source =
        file.automaton(number == null ? OptionalLong.empty() : OptionalLong.of(number));
    return new StoredAutomaton(
        source,
        source.family().allEdges(),
        0,
        key.isPresent(),
        number == null ? bytes : 0,
        file::labelName,
        file::close);
  }

  /** Opens a table with Hadoop's libraries alone. */
  static StoredTable table(String path) throws IOException {
    try (Cluster unstarted = Sparks.cluster("read")) {
      return StoredTable.open(unstarted.storage(), path).checked();
    }
  }

  static StoredAutomaton of(StoredTable table, @Nullable Long number) {
    Contents contents = table.contents();
    long size = contents.series().size();
    refuseIf(
        number == null && size > 1, "there are " + size + " automata: choose one with --automaton");
    long id = number == null ? 0 : number;
    EdgeSource source = table.automaton(id);
    Closeable resource = () -> {};
    if (contents.shuffled()) {
      SortedEdges sorted = table.unshuffled();
      source = EdgeSource.of(source.family(), range -> Cursors.window(sorted.edges(), range));
      resource = sorted::close;
    }
    return new StoredAutomaton(
        source,
        contents.range(id),
        contents.series().seedOf(id),
        contents.shuffled(),
        table.bytesOf(id),
        Integer::toString,
        resource);
  }

  /** Refuses a table that holds only a range. */
  EdgeSource whole() {
    refuseIf(
        range.size() < source.family().m(),
        "the table holds only the edges "
            + range
            + ", and this needs them all: generate it without --range");
    return source;
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
