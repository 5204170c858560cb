package org.wdfagen.storage.table;

import java.io.IOException;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.table.manifest.Fingerprint;
import org.wdfagen.storage.table.manifest.TableSpec;

/** Tells tests where a corpus keeps its parts. */
public final class CorpusParts {
  private CorpusParts() {}

  /** The directory, within the corpus, of the part that an automaton starts. */
  public static String directory(TableSpec contents, long automaton) throws IOException {
    return DirectoryKind.UNFINISHED
        + "/"
        + Fingerprint.of(contents)
        + "/"
        + contents.stored().rowsOf(automaton).from();
  }
}
