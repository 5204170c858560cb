package org.wdfagen.analysis.search;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the patterns of a user's file or command line, one at a time. */
public interface PatternSource {
  /** What the text of a pattern stands for. */
  enum Kind {
    /** Labels, spelled as {@link Alphabet} spells them. */
    TEXT,
    /** The numbers of the labels, whatever their names, as a Parquet corpus stores them. */
    NUMBERS,
    /** Each character is a byte of the file. */
    BYTES
  }

  /** A pattern, and its name or "". */
  record Item(String text, String name) {}

  /** The next pattern, or null after the last. */
  @Nullable Item next() throws IOException;

  default Kind kind() {
    return Kind.TEXT;
  }

  default boolean hasNames() {
    return false;
  }

  /** A line on each change that was made to the patterns so far. */
  default List<String> notes() {
    return List.of();
  }

  /** Patterns that were typed. */
  static PatternSource of(List<String> patterns) {
    Iterator<String> rest = patterns.iterator();
    return () -> rest.hasNext() ? new Item(rest.next(), "") : null;
  }
}
