package org.wdfagen.storage.table.commit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.storage.file.DirectoryKind.RUN_MARKER;
import static org.wdfagen.storage.file.DirectoryKind.UNFINISHED;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.CompanionTable;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;

/** Checks that the entries of a table's or corpus's directory are ours, before it is replaced. */
public final class TableDirectory {

  private static final Pattern OUR_DIRECTORY =
      Pattern.compile("label=\\d+|edges|automata|" + SideTable.CSV_DIRECTORY);
  private static final Pattern OUR_OTHER_ENTRY =
      Pattern.compile(
          "_wdfa\\.(json|spec|unfinished|run-\\w+)|_SUCCESS|_temporary|__magic.*|\\..*\\.crc|\\.DS_Store");

  private TableDirectory() {}

  /**
   * Rejects an existing path, unless it is ours and --overwrite is given, or it is unfinished and
   * has the marker of this kind of run.
   */
  static void check(Storage storage, Path path, boolean overwrite, String marker)
      throws IOException {
    Storage.refuseIfLost(path);
    List<FileStatus> entries =
        storage.list(path).stream()
            .filter(entry -> !entry.getPath().getName().equals(DirectoryKind.LIKE_RECORD))
            .toList();
    if (entries.isEmpty()) {
      return;
    }
    String name = Storage.show(path);
    if (!storage.fs(path).getFileStatus(path).isDirectory()) {
      throw new UsageException(name + " exists and is a file: choose another path for the table");
    }
    Path manifest = new Path(path, Manifest.NAME);
    boolean hasManifest = storage.exists(manifest);
    OutputGuard.checkKind(
        name, "table", hasManifest ? isOurs(storage, manifest) : isUnfinished(entries));
    OutputGuard.checkReplace(
        name,
        storage.exists(new Path(path, Manifest.SUCCESS)) || !bears(entries, marker),
        overwrite);
    Set<String> listed = QueryResult.listedFiles(storage, path);
    boolean cutShort = bears(entries, RUN_MARKER);
    checkNothingForeign(
        storage,
        entries.stream()
            .filter(
                entry ->
                    !listed.contains(entry.getPath().getName())
                        && !(cutShort
                            && QueryResult.FILE_NAME.matcher(entry.getPath().getName()).matches()))
            .toList());
  }

  /** True if a directory with these entries bears the mark of a run that has not ended. */
  public static boolean isUnfinished(List<FileStatus> entries) {
    return bears(entries, RUN_MARKER) || bears(entries, UNFINISHED);
  }

  private static boolean bears(List<FileStatus> entries, String marker) {
    return entries.stream().anyMatch(entry -> entry.getPath().getName().startsWith(marker));
  }

  /** Empties a directory of ours but for some entries. The marks of a finished table go first. */
  static void clear(Storage storage, Path path, Predicate<String> kept) throws IOException {
    storage.delete(new Path(path, Manifest.SUCCESS));
    storage.delete(new Path(path, Manifest.NAME));
    for (FileStatus entry : storage.list(path)) {
      if (!kept.test(entry.getPath().getName())) {
        storage.delete(entry.getPath());
      }
    }
  }

  /** Only the start is read, so that a damaged table can still be replaced. */
  private static boolean isOurs(Storage storage, Path manifest) throws IOException {
    try (InputStream in = storage.fs(manifest).open(manifest)) {
      String start = new String(in.readNBytes(4096), UTF_8);
      return start.isEmpty() || start.contains("\"wdfagen\"");
    }
  }

  private static void checkNothingForeign(Storage storage, List<FileStatus> entries)
      throws IOException {
    for (FileStatus entry : entries) {
      String name = entry.getPath().getName();
      if (entry.isDirectory()
          && (OUR_DIRECTORY.matcher(name).matches()
              || CompanionTable.all().stream().anyMatch(table -> table.directory().equals(name)))) {
        checkNothingForeign(storage, storage.list(entry.getPath()));
      } else {
        OutputGuard.checkDelete(
            Storage.show(entry.getPath()),
            StoredFile.NAME.matcher(name).matches()
                || OUR_OTHER_ENTRY.matcher(name).matches()
                || FileClaim.isTemporary(name)
                || SideTable.isOurCsv(storage, entry));
      }
    }
  }
}
