package org.wdfagen.table;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.check.Findings;
import org.wdfagen.check.Rule;
import org.wdfagen.parquet.EdgeTableReader;
import org.wdfagen.recipe.Catalog;

/** A finished table or corpus, which the driver can read without starting Spark. */
@Internal
public final class StoredTable {
  private final Storage storage;
  private final Path path;
  private final Manifest manifest;

  private StoredTable(Storage storage, Path path, Manifest manifest) {
    this.storage = storage;
    this.path = path;
    this.manifest = manifest;
  }

  /** Opens a table, or gives nothing if the path exists but has no manifest. */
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
    if (!finished && (storage.exists(file) || Ownership.isUnfinished(storage.list(path)))) {
      throw new IOException(
          text + " is unfinished (it has no _SUCCESS): run the command that writes it again");
    } else if (!storage.exists(file)) {
      return Optional.empty();
    }
    try (InputStream in = storage.fs(file).open(file)) {
      return Optional.of(new StoredTable(storage, path, Manifest.read(in, Storage.show(file))));
    }
  }

  /** Opens a table that must have a manifest. */
  public static StoredTable open(Storage storage, String text) throws IOException {
    return find(storage, text)
        .orElseThrow(
            () ->
                new UsageException(
                    text
                        + " has no "
                        + Manifest.NAME
                        + ": give the directory that generate or corpus wrote"));
  }

  public Manifest manifest() {
    return manifest;
  }

  public Contents contents() {
    return manifest.contents();
  }

  /** Streams all rows as they are stored. */
  public EdgeCursor rows() {
    return rows(contents().rows());
  }

  /** One automaton as it is stored: in Wheeler order, unless the states are shuffled. */
  public Edges automaton(long id) {
    Catalog kept = contents().kept();
    refuseIf(id >= kept.size(), "there is no automaton " + id + ": use 0 to " + (kept.size() - 1));
    refuseIf(
        contents().sizes(id).m() == 0,
        "automaton " + id + " has no edge, since its source reaches nothing: choose another");
    EdgeRange stored = contents().range(id);
    long shift = kept.rowsOf(id).from() - stored.from();
    return Edges.of(
        contents().sizes(id),
        range -> {
          refuseIf(
              !range.intersect(stored).equals(range),
              "the table holds only the edges "
                  + stored
                  + ", not "
                  + range
                  + ": generate the others");
          return Cursors.numbered(rows(range.relativeTo(-shift)), 0);
        });
  }

  /** An automaton's size on disk. A file that it shares counts by its share of the rows. */
  public double bytesOf(long id) {
    EdgeRange rows = contents().kept().rowsOf(id);
    return manifest.files().stream()
        .mapToDouble(
            f ->
                (double) f.bytes()
                    * (double) f.rows().intersect(rows).size()
                    / (double) f.rows().size())
        .sum();
  }

  /** Compares a corpus's table of automata with the manifest. */
  public void checkAutomata(Findings findings) throws IOException {
    if (contents().kind() == Contents.Kind.CORPUS
        && !AutomataTable.matches(storage, path, contents())) {
      findings.add(
          Rule.STORAGE,
          Storage.show(new Path(path, AutomataTable.NAME))
              + " is missing or damaged, or disagrees with the manifest");
    }
  }

  public Path path() {
    return path;
  }

  public Path edgeDirectory() {
    return contents().kind() == Contents.Kind.CORPUS ? new Path(path, CorpusDirectory.EDGES) : path;
  }

  /** Compares the files on disk, and their ranges, with the manifest. */
  public Findings checkListing() throws IOException {
    Findings findings = new Findings();
    Map<String, Long> found = storage.visibleFiles(edgeDirectory());
    long row = contents().rows().from();
    for (StoredFile file : manifest.files()) {
      if (found.remove(file.name()) == null) {
        findings.add(
            Rule.STORAGE, file.name() + ", with the edges " + file.rows() + ", is missing");
      }
      if (file.rows().from() != row) {
        findings.add(
            Rule.STORAGE, "the manifest has " + file.name() + " where edge " + row + " is due");
      }
      row = file.rows().to();
    }
    if (row != contents().rows().to()) {
      findings.add(
          Rule.STORAGE,
          "the manifest's files end at edge " + row + ", not " + contents().rows().to());
    }
    found
        .keySet()
        .forEach(
            name ->
                findings.add(
                    Rule.STORAGE, name + " is not in the manifest: it is a copy, or foreign"));
    return findings;
  }

  /** Refuses a table whose files are not those of its manifest. */
  public StoredTable checked() throws IOException {
    List<String> faults = checkListing().describe(false);
    if (!faults.isEmpty()) {
      throw new IOException(
          Storage.show(path) + " is damaged (" + faults.get(0) + "): generate it again");
    }
    return this;
  }

  private EdgeCursor rows(EdgeRange rows) {
    List<StoredFile> files =
        manifest.files().stream().filter(file -> !file.rows().intersect(rows).isEmpty()).toList();
    return Cursors.concat(
        0,
        files.size(),
        i -> {
          StoredFile file = files.get((int) i);
          Path at = new Path(edgeDirectory(), file.name());
          return Cursors.window(
              new EdgeTableReader(at, contents().columns(), file.label(), storage.conf(at)),
              file.rows().intersect(rows).relativeTo(file.rows().from()));
        });
  }
}
