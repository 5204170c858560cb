package org.wdfagen.storage.table.commit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.corpus.Piece;
import org.wdfagen.storage.table.manifest.StoredFile;

/**
 * Consecutive automata of a Parquet corpus, with their rows of every table but {@code automata}.
 *
 * @param storedSizes the sizes of those that are resized, in order
 * @param files by their paths from the corpus's directory. Their rows are numbered as they were
 *     when the piece was written.
 */
public record CorpusPiece(
    Span automata, String key, List<Catalog.StoredSize> storedSizes, List<StoredFile> files)
    implements Piece {
  @Override
  public Map<String, Long> sizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    files.forEach(file -> sizes.put(file.name(), file.bytes()));
    return sizes;
  }

  /** Its files in one table's directory. */
  List<StoredFile> filesIn(String directory) {
    return files.stream().filter(file -> file.isIn(directory)).toList();
  }
}
