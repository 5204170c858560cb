package org.wdfagen.storage.table.read;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.table.AutomataTable;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.commit.TableDirectory;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/** A finished table, corpus or job array, which the driver can read without starting Spark. */
public final class StoredTable {
  private final Storage storage;
  private final Path path;
  private final Manifest manifest;

  private final RowLayout layout;

  private final List<String> arrayFaults;

  /**
   * True for a corpus with staged pieces. If release 1.4 was killed as it added those, they may
   * have files that the manifest does not list.
   */
  private boolean growing;

  private StoredTable(
      Storage storage, Path path, Manifest manifest, RowLayout layout, List<String> arrayFaults) {
    this.layout = layout;
    this.arrayFaults = arrayFaults;
    this.storage = storage;
    this.path = path;
    this.manifest = manifest;
  }

  /** Opens a table, or returns empty if the path exists but has no manifest. */
  public static Optional<StoredTable> find(Storage storage, String text) throws IOException {
    Path path = storage.resolve(text);
    if (!storage.exists(path)) {
      throw new UsageException("there is nothing at " + text + ": check the path");
    }
    if (!storage.fs(path).getFileStatus(path).isDirectory()) {
      return Optional.empty();
    }
    Path file = new Path(path, Manifest.NAME);
    boolean finished = storage.exists(new Path(path, Manifest.SUCCESS));
    if (!finished && (storage.exists(file) || TableDirectory.isUnfinished(storage.list(path)))) {
      throw new IOException(
          text + " is unfinished (it has no _SUCCESS): run the command that writes it again");
    } else if (storage.exists(file)) {
      Manifest manifest = Manifest.read(storage, path);
      StoredTable table =
          new StoredTable(storage, path, manifest, RowLayout.of(manifest.files()), List.of());
      table.growing =
          manifest.spec().kind() == TableSpec.Kind.CORPUS
              && storage.exists(new Path(path, DirectoryKind.UNFINISHED));
      return Optional.of(table);
    }
    SortedMap<String, Manifest> jobs = new TreeMap<>();
    for (FileStatus entry : storage.list(path)) {
      Path job = entry.getPath();
      if (entry.isDirectory()
          && !job.getName().matches("[._].*")
          && storage.exists(new Path(job, Manifest.NAME))
          && storage.exists(new Path(job, Manifest.SUCCESS))) {
        jobs.put(job.getName(), Manifest.read(storage, job));
      }
    }
    if (jobs.isEmpty()) {
      return Optional.empty();
    }
    JobArray array = JobArray.of(text, jobs);
    return Optional.of(
        new StoredTable(storage, path, array.manifest(), array.layout(), array.faults()));
  }

  /** True if each file holds a range of every automaton, as in a job array of several automata. */
  public boolean isStriped() {
    return layout.isStriped();
  }

  /** Opens a table that must have a manifest. */
  public static StoredTable open(Storage storage, String text) throws IOException {
    Optional<StoredTable> table = find(storage, text);
    if (table.isPresent()) {
      return table.get();
    }
    Path parent = storage.resolve(text).getParent();
    throw new UsageException(
        text
            + " has no "
            + Manifest.NAME
            + (parent != null && storage.exists(new Path(parent, Manifest.NAME))
                ? ", and is a part of " + Storage.show(parent) + ": give that directory"
                : ": give a table that wdfagen wrote, or read it as plain Parquet"));
  }

  /** The table or corpus that a file or directory of edges belongs to, if there is one. */
  public static Optional<StoredTable> around(Storage storage, String text) throws IOException {
    Path parent = storage.resolve(text).getParent();
    if (parent != null
        && parent.getName().matches("label=\\d+|" + Manifest.EDGE_DIRECTORY)
        && !storage.exists(new Path(parent, Manifest.NAME))) {
      parent = parent.getParent();
    }
    return parent != null
            && Manifest.tree(storage, parent).filter(root -> root.has("finalStates")).isPresent()
        ? find(storage, parent.toString())
        : Optional.empty();
  }

  @Override
  public String toString() {
    return Storage.show(path);
  }

  public Manifest manifest() {
    return manifest;
  }

  public TableSpec spec() {
    return manifest.spec();
  }

  /** The rows as they are stored. The caller closes them. */
  public StoredRows rows() {
    return new StoredRows(storage, edgeDirectory(), spec().numbered(), layout);
  }

  /** One automaton as it is stored: in Wheeler order, unless the states are shuffled. */
  public StoredAutomaton automaton(long id) {
    Catalog catalog = spec().stored();
    refuseIf(
        id >= catalog.size(), "there is no automaton " + id + ": use 0 to " + (catalog.size() - 1));
    refuseIf(
        spec().sizes(id).m() == 0,
        "automaton " + id + " has no edge, since its source reaches nothing: choose another");
    return StoredAutomaton.of(rows(), spec(), id);
  }

  /** An automaton's size on disk. A file that it shares counts by its share of the rows. */
  public double bytesOf(long id) {
    if (isStriped()) {
      return (double) manifest.bytes() / (double) spec().stored().size();
    }
    EdgeRange rows = spec().stored().rowsOf(id);
    return manifest.files().stream()
        .mapToDouble(
            f ->
                (double) f.bytes()
                    * (double) f.rows().intersect(rows).size()
                    / (double) f.rows().size())
        .sum();
  }

  /** The directory of a corpus's pattern table, if it has one. */
  public Optional<Path> patternDirectory() {
    return Optional.of(new Path(path, PatternTable.NAME))
        .filter(any -> !manifest.patternFiles().isEmpty());
  }

  public StoredSideTables sideTables() {
    return new StoredSideTables(storage, path, manifest);
  }

  public boolean isGrowing() {
    return growing;
  }

  /**
   * Compares the tables beside the edges with the manifest. The contents of the states are left to
   * tasks.
   */
  public void checkOtherTables(Findings findings) throws IOException {
    checkFiles(
        PatternTable.NAME,
        manifest.patternFiles().stream().map(file -> file.under(PatternTable.NAME)).toList(),
        true,
        findings);
    checkFiles(PatternTable.MAXIMAL, manifest.maximalFiles(), true, findings);
    for (SideTable table : SideTable.all()) {
      checkFiles(
          table.directory(), sideTables().files(table), !table.equals(SideTable.STATES), findings);
    }
    if (manifest.hasSideTables()) {
      checkRanges(
          sideTables().files(SideTable.STATES),
          new EdgeRange(0, SideTable.STATES.numbers(spec()).all().to()),
          findings);
    }
    sideTables().checkCsvKey(findings);
    if (spec().kind() == TableSpec.Kind.CORPUS
        && !AutomataTable.matches(storage, path, manifest, growing)) {
      findings.add(
          Rule.STORAGE,
          Storage.show(new Path(path, AutomataTable.NAME))
              + " is missing or damaged, or disagrees with the manifest");
    }
  }

  private void checkFiles(
      String directory, List<StoredFile> files, boolean withBytes, Findings findings)
      throws IOException {
    Set<String> names =
        files.stream()
            .map(file -> file.name().substring(directory.length() + 1))
            .collect(Collectors.toSet());
    Set<String> found = storage.visibleFiles(new Path(path, directory)).keySet();
    if (!found.containsAll(names)
        || (!growing && !files.isEmpty() && found.size() > names.size())) {
      findings.add(
          Rule.STORAGE,
          Storage.show(new Path(path, directory))
              + " does not hold just the files of the manifest");
      return;
    }
    for (StoredFile file : withBytes ? files : List.<StoredFile>of()) {
      file.checkBytes(storage, path, findings);
    }
  }

  private Map<String, Long> edgeFiles() throws IOException {
    Map<String, Long> sizes = storage.visibleFiles(edgeDirectory());
    if (growing) {
      sizes
          .keySet()
          .retainAll(manifest.files().stream().map(StoredFile::name).collect(Collectors.toSet()));
    }
    return sizes;
  }

  public Path path() {
    return path;
  }

  public Path edgeDirectory() {
    return spec().kind() == TableSpec.Kind.CORPUS ? new Path(path, Manifest.EDGE_DIRECTORY) : path;
  }

  /** Compares the files on disk, and their ranges, with the manifest. */
  public Findings checkListing() throws IOException {
    return checkListing(edgeFiles());
  }

  private Findings checkListing(Map<String, Long> listed) {
    Findings findings = new Findings();
    arrayFaults.forEach(fault -> findings.add(Rule.STORAGE, fault));
    Map<String, Long> found = new TreeMap<>(listed);
    for (StoredFile file : manifest.files()) {
      if (found.remove(file.name()) == null) {
        findings.add(
            Rule.STORAGE, file.name() + ", with the edges " + file.rows() + ", is missing");
      }
    }
    for (RowLayout.Stripe stripe :
        arrayFaults.isEmpty() ? layout.stripes() : List.<RowLayout.Stripe>of()) {
      checkRanges(
          stripe.files(),
          isStriped()
              ? new EdgeRange(0, spec().stored().size() * stripe.range().size())
              : spec().rows(),
          findings);
    }
    found
        .keySet()
        .forEach(
            name ->
                findings.add(
                    Rule.STORAGE,
                    name + " is not in the manifest: removing that file repairs the table"));
    return findings;
  }

  /** Refuses a table whose files are not those of its manifest. */
  public StoredTable checked() throws IOException {
    Map<String, Long> sizes = edgeFiles();
    List<String> faults = new ArrayList<>(checkListing(sizes).describe(false));
    for (StoredFile file : manifest.files()) {
      if (sizes.getOrDefault(file.name(), file.bytes()) != file.bytes()) {
        faults.add(
            file.name() + " has " + sizes.get(file.name()) + " bytes, and not " + file.bytes());
      }
    }
    if (!arrayFaults.isEmpty()) {
      throw new IOException(
          Storage.show(path) + " is not a complete table, since " + arrayFaults.get(0));
    }
    Set<String> strays = new TreeSet<>(sizes.keySet());
    manifest.files().forEach(file -> strays.remove(file.name()));
    if (!strays.isEmpty() && sizes.size() - strays.size() == manifest.files().size()) {
      throw new IOException(
          Storage.show(path)
              + " holds "
              + strays.iterator().next()
              + ", which is not in the manifest: removing "
              + (strays.size() == 1 ? "that file" : "the " + strays.size() + " stray files")
              + " repairs the table");
    } else if (!faults.isEmpty()) {
      throw new IOException(
          Storage.show(path) + " is damaged (" + faults.get(0) + "): generate it again");
    }
    return this;
  }

  private static void checkRanges(List<StoredFile> files, EdgeRange rows, Findings findings) {
    long row = rows.from();
    for (StoredFile file : files) {
      if (file.rows().from() != row) {
        findings.add(
            Rule.STORAGE,
            "the manifest has " + file.name() + " where edge " + row + " is expected");
      }
      row = file.rows().to();
    }
    if (row != rows.to()) {
      findings.add(Rule.STORAGE, "the manifest's files end at edge " + row + ", not " + rows.to());
    }
  }
}
