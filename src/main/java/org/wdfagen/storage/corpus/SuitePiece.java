package org.wdfagen.storage.corpus;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.file.FileTree;

/**
 * One automaton of a suite.
 *
 * @param stored its sizes after the transforms
 * @param files none if the transforms leave no edge
 */
public record SuitePiece(Span automata, String key, Sizes stored, Map<String, Contents> files)
    implements Piece {
  /** The size and the CRC-32C of a file. */
  public record Contents(long bytes, long checksum) {
    public static Contents of(FileTree tree, String path) throws IOException {
      try (CheckedInputStream in = new CheckedInputStream(tree.read(path), new CRC32C())) {
        return new Contents(
            in.transferTo(OutputStream.nullOutputStream()), in.getChecksum().getValue());
      }
    }
  }

  @Override
  public Map<String, Long> sizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    files.forEach((name, contents) -> sizes.put(name, contents.bytes));
    return sizes;
  }

  /** The same piece with its files renamed. */
  public SuitePiece renamed(UnaryOperator<String> names) {
    Map<String, Contents> renamed = new LinkedHashMap<>();
    files.forEach((name, contents) -> renamed.put(names.apply(name), contents));
    return new SuitePiece(automata, key, stored, renamed);
  }
}
