package org.wdfagen.spark;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Series;
import org.wdfagen.analysis.StateShuffle;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.parquet.EdgeTableWriter;
import org.wdfagen.parquet.PageFormat;

/**
 * What a table holds, and how: everything that decides its rows.
 *
 * @param series the automata that are drawn
 * @param kind whether the rows are numbered by automaton, and where the files lie
 * @param byLabel whether files lie in {@code label=J} directories
 * @param shuffled whether the states are renamed
 * @param reachable the sizes of the reachable part, if only that is kept
 * @param format the encoding of the pages
 */
@Internal
public record Contents(
    Series series,
    Kind kind,
    boolean byLabel,
    boolean shuffled,
    @Nullable Family reachable,
    PageFormat format)
    implements Serializable {
  /** One automaton, many of one family, or a corpus. */
  public enum Kind {
    SINGLE,
    COUNTED,
    CORPUS
  }

  /** Whether there is an {@code automaton} column. */
  public boolean numbered() {
    return kind != Kind.SINGLE;
  }

  /** The numbers of all rows. */
  public EdgeRange rows() {
    return reachable != null ? reachable.allEdges() : series.rows();
  }

  /** The sizes of an automaton as it is stored. */
  public Family family(long automaton) {
    return reachable != null ? reachable : series.entry(automaton).family();
  }

  /** The edges of an automaton that are stored. */
  public EdgeRange range(long automaton) {
    return reachable != null ? reachable.allEdges() : series.entry(automaton).range();
  }

  Contents keepingOnly(Family part) {
    return new Contents(series, kind, byLabel, shuffled, part, format);
  }

  StateShuffle shuffle() {
    return new StateShuffle(family(0).n(), series.seed());
  }

  List<String> columns() {
    return EdgeTableWriter.columns(numbered(), byLabel);
  }
}
