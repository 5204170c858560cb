package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOFunction;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.corpus.StagedDirectory;
import org.wdfagen.storage.corpus.SuitePiece;
import org.wdfagen.storage.corpus.SuiteRecord;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.file.SuiteFiles;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.text.Monitor;

/**
 * The directory of a suite, in which a piece is one automaton. Users may keep their own files
 * there.
 */
final class SuiteDirectory extends StagedDirectory<SuitePiece> {
  /** The name that a run claims, so that a second one is refused. */
  static final String CLAIM = "*";

  private static final String RECORD = DirectoryKind.SUITE_MARKER;

  private final SuiteIndex index;
  private final Optional<SuiteRecord> record;
  private final Set<String> ownFiles;

  /** Plans the work, or refuses a directory that cannot be used. It writes nothing. */
  SuiteDirectory(String path, SuiteIndex index, OutputGuard guard) throws IOException {
    super(
        FileTree.LOCAL,
        path,
        index.series(),
        new Layout("suite", RECORD, SuiteIndex.NAME, index.format()));
    this.index = index;
    OutputGuard own = guard.forSuiteAt(tree.locate(root));
    own.checkPlace(tree, root + "/" + RECORD, false);
    DeployMode.refuseIfLost(Path.of(root));
    refuseIf(
        tree.exists(root) && !tree.isDirectory(root),
        root + " exists and is a file: choose another path for the suite");
    record = SuiteRecord.read(tree, root);
    ownFiles = SuiteFiles.listed(tree, root);
    Set<String> others = tree.list(root);
    others.remove(FileClaim.temporaryName(CLAIM));
    others.remove(DirectoryKind.LIKE_RECORD);
    others.stream().filter(FileClaim::isTemporary).forEach(ownFiles::add);
    others.removeAll(ownFiles);
    OutputGuard.checkKind(root, "suite", record.isPresent() || others.isEmpty());
    plan(guard.overwrite());
    // Version 1 lists no file, but one with a name of its own spec is its own.
    boolean ownsNames =
        isOld() && record.orElseThrow().version() == 1 && !recorded().get(0).key().isEmpty();
    for (String name : ownFiles) {
      own.checkPlace(tree, root + "/" + name, false);
    }
    for (long id = 0; id < series.catalog().size(); id++) {
      index
          .files(id)
          .forEach(
              name ->
                  OutputGuard.checkDelete(root + "/" + name, ownsNames || !others.contains(name)));
    }
  }

  @Override
  public boolean begin(byte[] likeRecord, Monitor monitor) throws IOException {
    if (record.isEmpty()) {
      // This marks the directory as a suite from the start.
      new FileSet(new OutputGuard(List.of(), true))
          .add(root + "/" + RECORD)
          .write(
              OutputStream.nullOutputStream(),
              out -> new SuiteRecord(List.of(), List.of()).writeTo(out.get(0)));
    }
    return super.begin(likeRecord, monitor);
  }

  /**
   * Stages an automaton. The writer is given a directory, and returns the sizes that it has stored
   * there.
   */
  void stage(long id, IOFunction<String, Sizes> writer) throws IOException {
    Span automata = new Span(id, id + 1);
    String directory = stagingOf(automata);
    Sizes stored = writer.apply(directory);
    SuitePiece piece =
        new SuitePiece(
            automata,
            key(automata),
            stored,
            measure(directory, stored.m() == 0 ? List.of() : index.files(id)));
    tree.write(directory + "/" + RECORD, new SuiteRecord(List.of(piece), List.of())::writeTo);
    add(piece);
  }

  /** Makes the pieces the suite, under the names that a fresh one has. */
  void commit(Monitor monitor) throws IOException {
    List<SuitePiece> pieces =
        pieces().stream().map(piece -> piece.renamed(index::renumbered)).toList();
    List<Map<String, String>> rows = index.rows(pieces);
    if (rows.isEmpty()) {
      throw Transforms.nothingLeft();
    }
    commit(
        (piece, name) -> index.renumbered(name),
        Map.of(
            RECORD,
            new SuiteRecord(pieces, rows)::writeTo,
            SuiteIndex.NAME,
            out -> index.write(rows, out)));
    Set<String> unknown = tree.list(root);
    unknown.removeIf(SuiteFiles.NAME.asMatchPredicate().negate());
    pieces.forEach(piece -> unknown.removeAll(piece.files().keySet()));
    if (!unknown.isEmpty() && !ownFiles.isEmpty()) {
      monitor.say(
          "kept, since nothing shows that wdfagen wrote them: "
              + FileSink.listed(List.copyOf(unknown)));
    }
  }

  @Override
  protected boolean isComplete() throws IOException {
    return super.isComplete()
        && !isOld()
        && Arrays.equals(tree.readIfExists(root + "/" + SuiteIndex.NAME), indexBytes());
  }

  private byte[] indexBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    index.write(index.rows(pieces()), bytes);
    return bytes.toByteArray();
  }

  @Override
  protected Optional<SuitePiece> readStaged(String directory, Span automata, String key)
      throws IOException {
    return SuiteRecord.read(tree, directory)
        .flatMap(staged -> staged.pieces().stream().findFirst());
  }

  @Override
  protected List<SuitePiece> recorded() {
    return isOld() ? List.of(oldPiece()) : record.map(SuiteRecord::pieces).orElse(List.of());
  }

  /** With no checksums, nothing shows that the files of an old suite are still its own. */
  @Override
  protected boolean isCurrent(SuitePiece piece) {
    return !isOld();
  }

  @Override
  protected boolean isUnaltered(SuitePiece piece, String directory) throws IOException {
    return piece.files().equals(measure(directory, piece.files().keySet()));
  }

  @Override
  protected Set<String> ownFiles() {
    return ownFiles;
  }

  private boolean isOld() {
    return record.filter(found -> !found.hasChecksums()).isPresent();
  }

  /**
   * All automata of a record before version 3. They have a key if its hash is that of the spec's
   * first ones.
   */
  private SuitePiece oldPiece() {
    Span automata =
        new Span(
            0,
            record.orElseThrow().version() == 1
                ? series.catalog().size()
                : 1
                    + ownFiles.stream()
                        .filter(SuiteFiles.NAME.asMatchPredicate())
                        .mapToLong(SuiteIndex::numberOf)
                        .max()
                        .orElse(0));
    boolean matches =
        automata.to() <= series.catalog().size()
            && index.oldHash(automata.to()).equals(record.orElseThrow().hash());
    return new SuitePiece(
        automata, matches ? key(automata) : "", Catalog.StoredSize.EMPTY.sizes(), Map.of());
  }

  private Map<String, SuitePiece.Contents> measure(String directory, Collection<String> names)
      throws IOException {
    Map<String, SuitePiece.Contents> files = new LinkedHashMap<>();
    for (String name : names) {
      files.put(name, SuitePiece.Contents.of(tree, directory + "/" + name));
    }
    return files;
  }
}
