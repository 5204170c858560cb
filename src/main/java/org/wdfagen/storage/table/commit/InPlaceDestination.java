package org.wdfagen.storage.table.commit;

import java.io.IOException;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;

/**
 * Writes straight to the path, on stores that cannot rename. The run that starts last removes the
 * marker of any other, which then fails. Files bear their run's id, so neither replaces the
 * other's. An old table stays until the job has committed, but is marked as finished only while it
 * is alone.
 */
final class InPlaceDestination extends Destination {
  private final Path marker;
  private Set<String> oldFiles = Set.of();
  private boolean claimed;
  private boolean replaced;
  private boolean revealed;

  /** True while the old table lacks only its mark. */
  private boolean withdrawn;

  InPlaceDestination(Storage storage, Path path, boolean overwrite) throws IOException {
    super(storage, path, overwrite);
    marker = new Path(path, DirectoryKind.RUN_MARKER + runId());
  }

  @Override
  public Path workDirectory() {
    return path;
  }

  @Override
  public String runMark() {
    return "-" + runId();
  }

  @Override
  void claim() throws IOException {
    checkFree();
    oldFiles = dataFiles().keySet();
    claimed = true;
    storage.write(marker, out -> {});
    if (!holdsFinishedTable()) {
      TableDirectory.clear(storage, path, marker.getName()::equals);
    }
    for (FileStatus entry : storage.list(path)) {
      String name = entry.getPath().getName();
      if (name.startsWith(DirectoryKind.RUN_MARKER) && !name.equals(marker.getName())) {
        storage.delete(entry.getPath());
      }
    }
  }

  @Override
  SortedMap<String, Long> newFiles() throws IOException {
    SortedMap<String, Long> files = super.newFiles();
    files.keySet().removeAll(oldFiles);
    return files;
  }

  @Override
  public void beforeFilesAppear() throws IOException {
    if (holdsFinishedTable()) {
      withdrawn = true;
      storage.delete(new Path(path, Manifest.SUCCESS));
    }
  }

  @Override
  void removeOld(Set<String> newFiles) throws IOException {
    withdrawn = false;
    replaced = true;
    Set<String> kept =
        newFiles.stream().map(name -> name.replaceFirst("/.*", "")).collect(Collectors.toSet());
    TableDirectory.clear(
        storage, path, name -> kept.contains(name) || name.equals(marker.getName()));
  }

  private boolean holdsFinishedTable() throws IOException {
    return storage.exists(new Path(path, Manifest.SUCCESS));
  }

  @Override
  public Path mark() {
    return marker;
  }

  @Override
  void reveal() throws IOException {
    checkStillOurs();
    storage.delete(marker);
    revealed = true;
  }

  /**
   * A failed run deletes its files. Unless an old table is there, its marker stays, so that a later
   * run recognizes any leftovers as ours.
   */
  @Override
  void cleanUp() throws IOException {
    // Once the new table has its mark, it stays.
    if (claimed && !revealed && !(replaced && holdsFinishedTable())) {
      // Spark names the files of a query's result, and may write them with no committer.
      boolean ours = isStillOurs();
      for (String name : newFiles().keySet()) {
        if (ours || name.contains(runMark())) {
          storage.delete(Storage.child(path, name));
        }
      }
      if (withdrawn && ours) {
        storage.write(new Path(path, Manifest.SUCCESS), out -> {});
      }
      if (holdsFinishedTable()) {
        storage.delete(marker);
      }
    }
  }
}
