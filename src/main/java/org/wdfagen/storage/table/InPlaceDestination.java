package org.wdfagen.storage.table;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.wdfagen.storage.file.DirectoryKind;

/**
 * Writes straight to the path, on stores that cannot rename. The run that starts last removes the
 * marker of any other, which then fails. Files bear their run's id, so neither replaces the
 * other's.
 */
final class InPlaceDestination extends Destination {
  private final Path marker;
  private boolean revealed;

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
    storage.write(marker, out -> {});
    TableDirectory.clear(storage, path, marker.getName());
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
   * A failed run deletes its files. Its marker stays, so that a later run recognizes any leftovers
   * as ours.
   */
  @Override
  void cleanUp() throws IOException {
    if (!revealed) {
      for (String name : storage.visibleFiles(path).keySet()) {
        if (name.contains(runMark())) {
          storage.delete(Storage.child(path, name));
        }
      }
    }
  }
}
