package org.wdfagen.analysis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.WheelerAutomaton;
import org.wdfagen.compact.CompactFile;

/**
 * A Wheeler DFA in a compact ({@code .wdfa}) file. A query searches the file's directory and
 * decodes one chunk of 8,192 edges. Any number of threads may use it. Damage that a query meets
 * raises {@link java.io.UncheckedIOException}.
 */
public final class CompactAutomaton implements WheelerAutomaton, Closeable {
  private final CompactFile file;

  private CompactAutomaton(CompactFile file) {
    this.file = file;
  }

  /**
   * Opens a file, and checks its header and directory.
   *
   * @throws IOException if it cannot be read, is no compact file of a DFA, or is damaged
   */
  public static CompactAutomaton open(Path path) throws IOException {
    CompactFile file = CompactFile.open(path);
    if (!file.isDeterministic()) {
      file.close();
      throw new IOException(path + " holds an NFA: open it with CompactFile");
    }
    return new CompactAutomaton(file);
  }

  @Override
  public Family family() {
    return Family.of(file.sizes());
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    return file.edges(range);
  }

  @Override
  public long edgesBefore(int label, long src) {
    return file.edgesBefore(label, src);
  }

  @Override
  public long edgesEnteringBelow(long state) {
    return file.edgesEnteringBelow(state);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
