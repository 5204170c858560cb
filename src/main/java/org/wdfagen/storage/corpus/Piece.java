package org.wdfagen.storage.corpus;

import java.util.Map;
import java.util.Objects;
import org.apache.commons.codec.digest.DigestUtils;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.format.GenerateOptions;

/**
 * Consecutive automata of a corpus or suite with all of their files, which are written, kept or
 * dropped together.
 */
public interface Piece {
  /** The numbers of its automata. */
  Span automata();

  /** Its {@link #key(Series, Span, Object) key} when it was written. */
  String key();

  /** The size of each of its files, by its path from the directory that holds the piece. */
  Map<String, Long> sizes();

  /**
   * A hash of everything that determines a piece's files, so that any request with the same key can
   * use them.
   *
   * @param format how the automata are stored
   */
  static String key(Series series, Span automata, Object format) {
    StringBuilder text = new StringBuilder(series.seed() + " " + format);
    Catalog catalog = series.catalog();
    Objects.checkFromToIndex(automata.from(), automata.to(), catalog.size());
    for (long id = automata.from(); id < automata.to(); id = catalog.automataOfEntry(id).to()) {
      Recipe recipe = catalog.recipe(id);
      text.append(
          "\n" + id + " " + GenerateOptions.of(series, recipe) + " " + recipe.output().values());
      if (catalog.seedNumber(id) != id) {
        text.append(" with the seed of ").append(catalog.seedNumber(id));
      }
    }
    return automata.from()
        + "-"
        + automata.to()
        + "-"
        + DigestUtils.sha256Hex(text.toString()).substring(0, 32);
  }
}
