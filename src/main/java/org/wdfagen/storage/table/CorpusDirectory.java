package org.wdfagen.storage.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.LongFunction;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.util.io.RunFailure;

/**
 * The directory of a corpus that is being written. A part is one large automaton or several
 * consecutive small ones. Each part is committed as a small table, which a resumed run keeps.
 */
@Internal
public final class CorpusDirectory {
  /** The cost, in edges, at which a part is closed. It is a fraction of a second of work. */
  public static final double PART_COST = 1 << 25;

  static final String EDGES = "edges";
  private final Storage storage;
  private final Path path;

  /**
   * The directory of the parts. Its name is a hash of the spec, so that two specs never share
   * parts.
   */
  private final Path work;

  /**
   * Refuses a path that is taken, unless it holds unfinished parts of this corpus. It writes
   * nothing.
   */
  public CorpusDirectory(Storage storage, String output, TableSpec spec, OutputGuard guard)
      throws IOException {
    guard.checkDirectory(storage.tree(), output, DirectoryKind.CORPUS, false);
    boolean overwrite = guard.overwrite();
    this.storage = storage;
    path = storage.resolve(output);
    work = new Path(new Path(path, DirectoryKind.UNFINISHED), Fingerprint.of(spec));
    TableDirectory.check(storage, path, overwrite, DirectoryKind.UNFINISHED);
    refuseIf(
        !overwrite && !otherSpecs().isEmpty(),
        Storage.show(path)
            + " holds an unfinished corpus of another spec or encoding: resume it with that one, or"
            + " add --overwrite");
  }

  private List<Path> otherSpecs() throws IOException {
    return storage.list(work.getParent()).stream()
        .map(FileStatus::getPath)
        .filter(
            other ->
                other.getName().matches("[0-9a-f]{32}") && !other.getName().equals(work.getName()))
        .toList();
  }

  /** Discards the parts of other specs, and makes the directory for this one's. */
  public void begin() throws IOException {
    for (Path other : otherSpecs()) {
      storage.delete(other);
    }
    try {
      storage.fs(work).mkdirs(work);
    } catch (IOException e) {
      throw new RunFailure("cannot write " + Storage.show(path), e);
    }
  }

  /** The parts depend on the spec alone, so any cluster, and any later release, can resume them. */
  public static List<EdgeRange> parts(TableSpec spec) {
    Catalog kept = spec.kept();
    List<EdgeRange> parts = new ArrayList<>();
    for (long from = 0; from < kept.rows().to(); from = parts.get(parts.size() - 1).to()) {
      long start = from;
      long beyond = kept.automatonAt(Math.min(from + (long) PART_COST, kept.rows().to() - 1)) + 1;
      long next =
          Search.first(
              kept.automatonAt(from) + 1,
              beyond,
              id -> FilePlan.cost(spec, new EdgeRange(start, kept.rowsOf(id).to())) > PART_COST);
      parts.add(new EdgeRange(from, kept.rowsOf(next - 1).to()));
    }
    return parts;
  }

  public boolean isFinished(EdgeRange part) throws IOException {
    return storage.exists(new Path(directory(part), Manifest.SUCCESS));
  }

  /** Where a part is written. */
  public Destination destination(EdgeRange part) throws IOException {
    return Destination.at(storage, directory(part), false);
  }

  /** The destination of the companion table, unless an earlier run has finished it. */
  public Optional<Destination> companionDestination(TableSpec spec) throws IOException {
    Path directory = companionDirectory(spec);
    return storage.exists(new Path(directory, Manifest.SUCCESS))
        ? Optional.empty()
        : Optional.of(Destination.at(storage, directory, false));
  }

  /**
   * The name has a hash of the companion's settings, which the spec's fingerprint omits because the
   * edges do not depend on them.
   */
  private Path companionDirectory(TableSpec spec) {
    List<Settings> settings =
        spec.series().catalog().entries().stream().map(entry -> entry.recipe().extras()).toList();
    return new Path(
        work,
        CompanionTable.NAME
            + "-"
            + UUID.nameUUIDFromBytes(
                settings.stream().map(Settings::values).toList().toString().getBytes(UTF_8)));
  }

  /** Moves the parts' files into one table. Every step can be repeated after a crash. */
  public Manifest assemble(TableSpec spec, LongFunction<Graph> graphs) throws IOException {
    Path cleared = new Path(work, "cleared");
    if (!storage.exists(cleared)) {
      TableDirectory.check(storage, path, true, DirectoryKind.UNFINISHED);
      if (storage.exists(new Path(path, Manifest.SUCCESS))) {
        storage.sync(work);
      }
      TableDirectory.clear(
          storage, path, Set.of(DirectoryKind.UNFINISHED, DirectoryKind.LIKE_RECORD)::contains);
      storage.write(cleared, out -> {});
    }
    Path edges = new Path(path, EDGES);
    storage.fs(path).mkdirs(edges);
    List<StoredFile> files = new ArrayList<>();
    for (EdgeRange part : parts(spec)) {
      files.addAll(move(directory(part), edges));
    }
    List<StoredFile> companions = List.of();
    if (spec.series().catalog().hasExtras()) {
      Path directory = new Path(path, CompanionTable.NAME);
      storage.fs(path).mkdirs(directory);
      companions = move(companionDirectory(spec), directory);
    }
    AutomataTable.write(storage, path, spec);
    TableSidecars.write(storage, path, spec, graphs);
    Manifest manifest = new Manifest(spec, files, companions);
    storage.write(new Path(path, Manifest.NAME), out -> out.write(manifest.toJson()));
    storage.write(new Path(edges, Manifest.SUCCESS), out -> {});
    storage.write(new Path(path, Manifest.SUCCESS), out -> {});
    storage.delete(work.getParent());
    return manifest;
  }

  private List<StoredFile> move(Path part, Path edges) throws IOException {
    FileSystem fs = storage.fs(path);
    Path record = new Path(part, Manifest.NAME);
    try (InputStream in = fs.open(record)) {
      List<StoredFile> files = Manifest.readPart(in, Storage.show(record));
      for (StoredFile file : files) {
        Path target = new Path(edges, file.name());
        Path source = new Path(part, file.name());
        if (!fs.exists(target) && !(fs.exists(source) && fs.rename(source, target))) {
          throw new IOException(
              "cannot move "
                  + Storage.show(source)
                  + ": if it is lost, delete its directory and run again");
        }
      }
      return files;
    }
  }

  private Path directory(EdgeRange part) {
    return new Path(work, Long.toString(part.from()));
  }
}
