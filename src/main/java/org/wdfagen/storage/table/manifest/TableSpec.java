package org.wdfagen.storage.table.manifest;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.parquet.EdgeTableWriter;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.util.io.Heap;

/**
 * The description of a table: everything that determines its rows and their encoding.
 *
 * @param series the automata; for an export only their sizes, and the seed of its transforms
 * @param stored the automata as they are stored, at the sizes that the transforms leave
 * @param kind whether the rows are numbered by automaton, and where they come from
 * @param byLabel whether files lie in {@code label=J} directories
 * @param format the encoding of the pages
 * @param storesFinals whether the table of states may have one that is not final
 */
public record TableSpec(
    Series series,
    Catalog stored,
    Kind kind,
    boolean byLabel,
    PageFormat format,
    boolean storesFinals)
    implements Serializable {
  /** One automaton, many of one family, a corpus, or one imported automaton. */
  public enum Kind {
    SINGLE,
    COUNTED,
    CORPUS,
    EXPORTED
  }

  /** The automata at the sizes at which they are drawn. */
  public static TableSpec of(Series series, Kind kind, boolean byLabel, PageFormat format) {
    return new TableSpec(
        series,
        series.catalog(),
        kind,
        byLabel,
        format,
        series.catalog().any(Transforms::setsFinalStates));
  }

  /** The same spec, with the stored sizes of each resized automaton in order. */
  public TableSpec withStoredSizes(List<Catalog.StoredSize> parts) {
    return new TableSpec(
        series, series.catalog().resized(parts), kind, byLabel, format, storesFinals);
  }

  public TableSpec storingFinals(boolean finals) {
    return new TableSpec(series, stored, kind, byLabel, format, finals);
  }

  /** The stored sizes of each resized automaton in order. */
  public List<Catalog.StoredSize> storedSizes() {
    return storedSizes(new Span(0, stored.size()));
  }

  /** The same among some automata. */
  public List<Catalog.StoredSize> storedSizes(Span among) {
    return series
        .catalog()
        .automata(among, Recipe::isResized)
        .mapToObj(stored::recipe)
        .map(part -> new Catalog.StoredSize(part.sizes(), part.labels()))
        .toList();
  }

  /** True if the automata of a stored recipe may have a state that is not final. */
  public boolean hasFinals(Recipe recipe) {
    return storesFinals && (!numbered() || recipe.transforms().setsFinalStates());
  }

  /** True if there is an {@code automaton} column. */
  public boolean numbered() {
    return kind == Kind.COUNTED || kind == Kind.CORPUS;
  }

  /** The numbers of all rows. */
  public EdgeRange rows() {
    return stored.rows();
  }

  /** The sizes of an automaton as it is stored. */
  public Sizes sizes(long automaton) {
    return stored.recipe(automaton).sizes();
  }

  /** The edges of an automaton that are stored. */
  public EdgeRange range(long automaton) {
    return stored.recipe(automaton).range();
  }

  /** What the stored edges of an automaton must obey. */
  public Claim claim(long automaton) {
    return stored.recipe(automaton).parameters().claim(range(automaton));
  }

  public Transforms transforms(long automaton) {
    return stored.recipe(automaton).transforms();
  }

  /** The names of an automaton's states, if they are not their ranks. */
  public Optional<StatePermutation> renaming(long automaton) {
    return stored
        .recipe(automaton)
        .transforms()
        .renaming(sizes(automaton).n(), series.seedOf(automaton));
  }

  /** The final states of an automaton, by their ranks. If it was minimized, it is made again. */
  public FinalStates finals(long automaton) {
    Recipe recipe = stored.recipe(automaton);
    if (!hasFinals(recipe)) {
      return FinalStates.all(recipe.sizes().n());
    }
    if (recipe.transforms().minimizes()) {
      return Heap.reserving(
          series.catalog().recipe(automaton).bytes(),
          () -> series.graph(automaton).orElseThrow().inWheelerOrder().finals());
    }
    return recipe.transforms().finalStates(recipe.sizes(), series.seedOf(automaton));
  }

  /** The columns of the files. */
  public List<String> columns() {
    return EdgeTableWriter.columns(numbered(), byLabel);
  }

  /** A table of one of its automata alone, for planning that one's files. */
  public TableSpec alone(Recipe storedRecipe) {
    return new TableSpec(
        series,
        new Catalog(List.of(new Catalog.Entry(storedRecipe, 1))),
        kind,
        byLabel,
        format,
        storesFinals);
  }
}
