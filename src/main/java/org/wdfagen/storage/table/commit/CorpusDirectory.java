package org.wdfagen.storage.table.commit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.corpus.Piece;
import org.wdfagen.storage.corpus.StagedDirectory;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.AutomataTable;
import org.wdfagen.storage.table.CompanionTable;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.RowNumbers;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * The directory of a Parquet corpus. A piece is one large automaton, or consecutive small ones of
 * one entry of the spec.
 */
public final class CorpusDirectory extends StagedDirectory<CorpusPiece> {
  /** The cost, in edges, at which a piece is closed. It is a fraction of a second of work. */
  public static final double PIECE_COST = 1 << 25;

  /**
   * With more entries to write than this, a job for each would take too long, and small ones share
   * pieces.
   */
  private static final int MAX_SEPARATE_ENTRIES = 32;

  private static final String EDGES_MARK = Manifest.EDGE_DIRECTORY + "/" + Manifest.SUCCESS;

  private final Storage storage;
  private final Path path;
  private final TableSpec asked;
  private final byte[] specText;

  /** The manifest of the corpus that is there, unless that is to be replaced. */
  private final Optional<Manifest> earlier;

  /** Plans the work, or refuses a directory that cannot be used. It writes nothing. */
  public CorpusDirectory(
      Storage storage, String output, TableSpec asked, String specText, OutputGuard guard)
      throws IOException {
    super(
        storage.tree(),
        storage.tree().locate(output),
        asked.series(),
        new Layout("corpus", Manifest.NAME, Manifest.SUCCESS, asked.format()));
    guard.checkDirectory(tree, output, DirectoryKind.CORPUS, false);
    this.storage = storage;
    this.asked = asked;
    this.specText = specText.getBytes(UTF_8);
    path = storage.resolve(output);
    earlier =
        !guard.overwrite()
                && tree.isDirectory(root)
                && Manifest.kindAt(storage, output).equals(Optional.of("corpus"))
            ? Optional.of(Manifest.read(storage, path))
            : Optional.empty();
    TableDirectory.check(
        storage, path, guard.overwrite() || earlier.isPresent(), DirectoryKind.UNFINISHED);
    plan(guard.overwrite());
  }

  /**
   * The automata of each piece that is still to be written.
   *
   * @param isAlone whether the automata of an entry must each have a piece of their own
   */
  public List<Span> missingPieces(LongPredicate isAlone) {
    Catalog catalog = series.catalog();
    List<Span> pieces = new ArrayList<>();
    for (Span gap : missing()) {
      boolean joinsEntries =
          LongStream.iterate(
                      gap.from(), id -> id < gap.to(), id -> catalog.automataOfEntry(id).to())
                  .mapToObj(catalog::name)
                  .distinct()
                  .count()
              > MAX_SEPARATE_ENTRIES;
      for (long next = gap.from(); next < gap.to(); ) {
        long first = next;
        long from = catalog.rowsOf(first).from();
        long limit =
            Math.min(
                gap.to(),
                catalog.automatonAt(Math.min(from + (long) PIECE_COST, catalog.rows().to() - 1))
                    + 1);
        long end =
            Search.first(
                first + 1,
                limit,
                id ->
                    FilePlan.cost(asked, new EdgeRange(from, catalog.rowsOf(id).to()))
                        > PIECE_COST);
        while (next < end
            && !isAlone.test(next)
            && (joinsEntries || catalog.name(next).equals(catalog.name(first)))) {
          next = Math.min(end, catalog.automataOfEntry(next).to());
        }
        next = Math.max(next, first + 1);
        pieces.add(new Span(first, next));
      }
    }
    return pieces;
  }

  /** The stored sizes of the resized automata in the pieces that are done, in order. */
  public List<Catalog.StoredSize> storedSizes() {
    return pieces().stream().flatMap(piece -> piece.storedSizes().stream()).toList();
  }

  /** Stages a piece. The writer is given its destination. */
  public void stage(Span automata, IOFunction<Destination, WrittenAutomata> writer)
      throws IOException {
    try (Destination destination =
        Destination.at(storage, storage.resolve(stagingOf(automata)), false)) {
      destination.begin();
      WrittenAutomata written = writer.apply(destination);
      checkOwner();
      destination.publish(
          written.files(), Manifest.pieceToJson(written.files(), written.storedSizes()));
      add(new CorpusPiece(automata, key(automata), written.storedSizes(), written.files()));
    }
  }

  /** Numbers the rows of the pieces, checks that none is missing, and makes them the corpus. */
  public Manifest commit() throws IOException {
    TableDirectory.check(storage, path, true, DirectoryKind.UNFINISHED);
    TableSpec spec = asked.withStoredSizes(storedSizes());
    Map<String, String> names = new HashMap<>();
    List<StoredFile> files = new ArrayList<>();
    for (Map.Entry<String, RowNumbers> table : tables(spec).entrySet()) {
      for (CorpusPiece piece : pieces()) {
        List<StoredFile> own = piece.filesIn(table.getKey());
        Span rows = table.getValue().of(piece.automata());
        if (!own.isEmpty() || !isOptional(table.getKey(), spec, piece.automata())) {
          StoredFile.checkRows(own, rows.size());
        }
        long row = rows.from();
        for (StoredFile file : own) {
          StoredFile placed = file.startingAt(row, "");
          row = placed.rows().to();
          names.put(piece.key() + file.name(), placed.name());
          files.add(placed);
        }
      }
    }
    Manifest manifest = Manifest.ofCorpus(spec, files);
    commit(
        (piece, name) -> requireNonNull(names.get(piece.key() + name)),
        Map.of(
            AutomataTable.FILE,
            out -> AutomataTable.write(spec, out, storage.conf(path)),
            Manifest.NAME,
            out -> out.write(manifest.toJson()),
            DirectoryKind.SPEC,
            out -> out.write(specText),
            EDGES_MARK,
            out -> {},
            Manifest.SUCCESS,
            out -> {}));
    return manifest;
  }

  @Override
  protected boolean isComplete() throws IOException {
    return super.isComplete()
        && earlier.isPresent()
        && tree.exists(root + "/" + EDGES_MARK)
        && (!earlier.get().hasSpec()
            || Arrays.equals(tree.readIfExists(root + "/" + DirectoryKind.SPEC), specText))
        && AutomataTable.matches(storage, path, earlier.get(), false);
  }

  @Override
  protected Optional<CorpusPiece> readStaged(String directory, Span automata, String key)
      throws IOException {
    return tree.exists(directory + "/" + Manifest.SUCCESS)
        ? Manifest.readPiece(
            storage,
            storage.resolve(directory),
            (files, sizes) -> new CorpusPiece(automata, key, sizes, files))
        : Optional.empty();
  }

  /** A piece ends wherever an automaton ends and no file goes on. */
  @Override
  protected List<CorpusPiece> recorded() {
    if (earlier.isEmpty()) {
      return List.of();
    }
    Manifest manifest = earlier.get();
    TableSpec spec = manifest.spec();
    Map<String, RowNumbers> tables = tables(spec);
    Map<StoredFile, Span> automata = new LinkedHashMap<>();
    for (StoredFile file : manifest.corpusFiles()) {
      RowNumbers rows = requireNonNull(tables.get(file.name().replaceFirst("/.*", "")));
      automata.put(
          file,
          !hasOldTables(manifest)
              ? new Span(
                  rows.automatonAt(file.rows().from()), rows.automatonAt(file.rows().to() - 1) + 1)
              : new Span(0, spec.stored().size()));
    }
    NavigableMap<Long, List<StoredFile>> starts = new TreeMap<>(Map.of(0L, new ArrayList<>()));
    long end = 0;
    for (Span span :
        automata.values().stream().sorted(Comparator.comparingLong(Span::from)).toList()) {
      if (span.from() >= end) {
        starts.putIfAbsent(end, new ArrayList<>());
        starts.putIfAbsent(span.from(), new ArrayList<>());
      }
      end = Math.max(end, span.to());
    }
    if (end < spec.stored().size()) {
      starts.putIfAbsent(end, new ArrayList<>());
    }
    automata.forEach((file, span) -> starts.floorEntry(span.from()).getValue().add(file));
    List<CorpusPiece> pieces = new ArrayList<>();
    starts.forEach(
        (first, files) -> {
          Span own =
              new Span(first, requireNonNullElse(starts.higherKey(first), spec.stored().size()));
          pieces.add(
              new CorpusPiece(
                  own, Piece.key(spec.series(), own, spec.format()), spec.storedSizes(own), files));
        });
    return pieces;
  }

  @Override
  protected boolean isCurrent(CorpusPiece piece) {
    return earlier
        .filter(
            old ->
                hasOldTables(old)
                    && piece.automata().equals(new Span(0, old.spec().stored().size())))
        .isEmpty();
  }

  @Override
  protected List<String> ownFiles() throws IOException {
    List<String> paths = new ArrayList<>();
    for (String name : tree.list(root)) {
      if (!name.equals(Manifest.NAME) && !name.equals(DirectoryKind.UNFINISHED)) {
        tree.list(root + "/" + name).forEach(file -> paths.add(name + "/" + file));
        paths.add(name);
      }
    }
    return paths;
  }

  /** True for a side table that covers none of some automata. */
  private static boolean isOptional(String directory, TableSpec spec, Span automata) {
    return SideTable.all().stream()
        .anyMatch(
            table ->
                table.directory().equals(directory)
                    && table.automata(spec, automata).findAny().isEmpty());
  }

  /** True if a corpus has patterns, keys or final states in another form than they have now. */
  private static boolean hasOldTables(Manifest manifest) {
    return (!manifest.hasNullAnswers() && !manifest.patternFiles().isEmpty())
        || (!manifest.hasSideTables()
            && manifest
                .spec()
                .stored()
                .any(steps -> steps.setsFinalStates() || !steps.keepsOrder()));
  }

  /**
   * The rows of each table, by its directory. A file of crossings has a range of automata in their
   * place.
   */
  private static Map<String, RowNumbers> tables(TableSpec spec) {
    Map<String, RowNumbers> tables = new LinkedHashMap<>();
    tables.put(
        Manifest.EDGE_DIRECTORY, new RowNumbers(spec.stored(), recipe -> recipe.sizes().m()));
    CompanionTable.all().forEach(table -> tables.put(table.directory(), table.numbers(spec)));
    return tables;
  }
}
