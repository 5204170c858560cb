package org.wdfagen.storage.table.commit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Search;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.AutomataTable;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Fingerprint;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.RunFailure;

/**
 * The directory of a corpus that is being written. A part is one large automaton or several
 * consecutive small ones. Each part is committed as a small table, which a resumed run keeps.
 */
public final class CorpusDirectory {
  /** The cost, in edges, at which a part is closed. It is a fraction of a second of work. */
  public static final double PART_COST = 1 << 25;

  private final Storage storage;
  private final Path path;

  /**
   * The directory of the parts. Its name is a hash of the spec, so that two specs never share
   * parts.
   */
  private final Path work;

  /** The finished corpus that is there and stays, since the spec starts with its automata. */
  private final @Nullable Manifest earlier;

  /**
   * Refuses a path that is taken, unless it holds unfinished parts of this corpus, or its first
   * automata. It writes nothing.
   */
  public CorpusDirectory(Storage storage, String output, TableSpec spec, OutputGuard guard)
      throws IOException {
    guard.checkDirectory(storage.tree(), output, DirectoryKind.CORPUS, false);
    boolean overwrite = guard.overwrite();
    this.storage = storage;
    path = storage.resolve(output);
    work = new Path(new Path(path, DirectoryKind.UNFINISHED), Fingerprint.of(spec));
    earlier = overwrite ? null : findStart(storage, path, spec);
    TableDirectory.check(storage, path, overwrite || earlier != null, DirectoryKind.UNFINISHED);
    refuseIf(
        !overwrite && earlier == null && !otherSpecs().isEmpty(),
        Storage.show(path)
            + " holds an unfinished corpus of another spec or encoding: resume it with that one, or"
            + " add --overwrite");
  }

  private static @Nullable Manifest findStart(Storage storage, Path path, TableSpec spec)
      throws IOException {
    if (!storage.exists(new Path(path, Manifest.SUCCESS))
        || !Manifest.tree(storage, path)
            .map(root -> root.path("kind").asText())
            .equals(Optional.of("corpus"))) {
      return null;
    }
    Manifest stored = Manifest.read(storage, path);
    return stored.spec().format().equals(spec.format())
            && spec.series().startsWith(stored.spec().series())
        ? stored
        : null;
  }

  public Optional<Manifest> earlier() {
    return Optional.ofNullable(earlier);
  }

  /** The first automaton that this run writes. */
  public long firstAutomaton() {
    return earlier == null ? 0 : earlier.spec().stored().size();
  }

  /**
   * The first one for which it writes side tables. An old version has them as CSV, which is
   * replaced.
   */
  public long firstOfSideTables() {
    return earlier == null || !earlier.hasSideTables() ? 0 : firstAutomaton();
  }

  /** The rows that this run writes, in parts. */
  public List<EdgeRange> newParts(TableSpec spec) {
    return parts(spec, earlier == null ? 0 : earlier.spec().rows().to());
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
  static List<EdgeRange> parts(TableSpec spec, long firstRow) {
    Catalog catalog = spec.stored();
    List<EdgeRange> parts = new ArrayList<>();
    for (long from = firstRow;
        from < catalog.rows().to();
        from = parts.get(parts.size() - 1).to()) {
      long start = from;
      long beyond =
          catalog.automatonAt(Math.min(from + (long) PART_COST, catalog.rows().to() - 1)) + 1;
      long next =
          Search.first(
              catalog.automatonAt(from) + 1,
              beyond,
              id -> FilePlan.cost(spec, new EdgeRange(start, catalog.rowsOf(id).to())) > PART_COST);
      parts.add(new EdgeRange(from, catalog.rowsOf(next - 1).to()));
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

  /** The destination of the pattern table, unless an earlier run has finished it. */
  public Optional<Destination> patternDestination(TableSpec spec) throws IOException {
    return unlessFinished(patternDirectory(spec));
  }

  /** The same for a side table. */
  public Optional<Destination> destination(SideTable table) throws IOException {
    return unlessFinished(directory(table));
  }

  private Optional<Destination> unlessFinished(Path directory) throws IOException {
    return storage.exists(new Path(directory, Manifest.SUCCESS))
        ? Optional.empty()
        : Optional.of(Destination.at(storage, directory, false));
  }

  private Path directory(SideTable table) {
    return new Path(work, table.view() + "-" + firstOfSideTables());
  }

  /**
   * The name has a hash of the patterns' settings, which the spec's fingerprint omits because the
   * edges do not depend on them.
   */
  private Path patternDirectory(TableSpec spec) {
    List<Settings> settings =
        spec.series().catalog().entries().stream().map(entry -> entry.recipe().output()).toList();
    return new Path(
        work,
        PatternTable.NAME
            + (earlier == null ? "" : "-" + firstAutomaton())
            + "-"
            + UUID.nameUUIDFromBytes(
                settings.stream().map(Settings::values).toList().toString().getBytes(UTF_8)));
  }

  /**
   * Moves the parts' files into one table. Every step can be repeated after a crash. An earlier
   * corpus stays whole, since its files do not move and its manifest is replaced in one step.
   */
  public Manifest assemble(TableSpec spec) throws IOException {
    Path cleared = new Path(work, "cleared");
    if (earlier == null && !storage.exists(cleared)) {
      TableDirectory.check(storage, path, true, DirectoryKind.UNFINISHED);
      if (storage.exists(new Path(path, Manifest.SUCCESS))) {
        storage.sync(work);
      }
      TableDirectory.clear(
          storage, path, Set.of(DirectoryKind.UNFINISHED, DirectoryKind.LIKE_RECORD)::contains);
      storage.write(cleared, out -> {});
    }
    Manifest before = earlier == null ? new Manifest(spec, List.of(), List.of()) : earlier;
    Path edges = new Path(path, Manifest.EDGE_DIRECTORY);
    List<StoredFile> files = new ArrayList<>(before.files());
    for (EdgeRange part : newParts(spec)) {
      files.addAll(move(directory(part), edges));
    }
    List<StoredFile> patterns = new ArrayList<>(before.patternFiles());
    patterns.addAll(move(patternDirectory(spec), new Path(path, PatternTable.NAME)));
    List<StoredFile> sideFiles = new ArrayList<>(before.sideFiles());
    for (SideTable table : SideTable.all()) {
      move(directory(table), new Path(path, table.directory()))
          .forEach(file -> sideFiles.add(file.under(table.directory())));
    }
    AutomataTable.write(storage, path, spec);
    Manifest manifest = new Manifest(spec, files, patterns, sideFiles, Manifest.VERSION);
    if (earlier != null) {
      removeStrays(manifest);
    }
    storage.replace(new Path(path, Manifest.NAME), out -> out.write(manifest.toJson()));
    storage.write(new Path(edges, Manifest.SUCCESS), out -> {});
    storage.write(new Path(path, Manifest.SUCCESS), out -> {});
    finish();
    return manifest;
  }

  private void finish() throws IOException {
    // Side tables have replaced these files of an old version.
    storage.delete(new Path(path, SideTable.CSV_DIRECTORY));
    storage.delete(work.getParent());
  }

  /** A killed run that added other automata may have moved some of its files in. */
  private void removeStrays(Manifest manifest) throws IOException {
    Set<String> listed =
        Stream.of(
                manifest.files().stream().map(file -> file.under(Manifest.EDGE_DIRECTORY)),
                manifest.patternFiles().stream().map(file -> file.under(PatternTable.NAME)),
                manifest.sideFiles().stream())
            .flatMap(files -> files)
            .map(StoredFile::name)
            .collect(Collectors.toSet());
    for (String directory :
        Stream.concat(
                Stream.of(Manifest.EDGE_DIRECTORY, PatternTable.NAME),
                SideTable.all().stream().map(SideTable::directory))
            .toList()) {
      for (String name : storage.visibleFiles(new Path(path, directory)).keySet()) {
        if (!listed.contains(directory + "/" + name)) {
          storage.delete(Storage.child(path, directory + "/" + name));
        }
      }
    }
  }

  /** Moves the files of a part, if there is one, into a directory. */
  private List<StoredFile> move(Path part, Path edges) throws IOException {
    FileSystem fs = storage.fs(path);
    Path record = new Path(part, Manifest.NAME);
    if (!part.getName().matches("\\d+") && !fs.exists(record)) {
      return List.of();
    }
    fs.mkdirs(edges);
    try (InputStream in = fs.open(record)) {
      List<StoredFile> files = Manifest.readPart(in, Storage.show(record));
      for (StoredFile file : files) {
        Path target = new Path(edges, file.name());
        Path source = new Path(part, file.name());
        if (fs.exists(source)) {
          storage.delete(target);
        }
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
