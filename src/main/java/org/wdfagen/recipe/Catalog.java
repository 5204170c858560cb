package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Transforms;

/**
 * The list of automata in an output. Automata are numbered from 0, and their edges, one automaton
 * after another, are numbered as rows.
 */
public final class Catalog implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Consecutive automata of one recipe. A spec may give them a name, which does not change them.
   *
   * @param seedsBack each automaton has the seed of the one that is this many before it
   */
  public record Entry(Recipe recipe, long count, String name, long seedsBack)
      implements Serializable {
    /** An entry with no name. */
    public Entry(Recipe recipe, long count) {
      this(recipe, count, "", 0);
    }

    /** Whole automata of a family, as they are drawn. */
    public Entry(Parameters family, long count) {
      this(Recipe.of(family), count);
    }

    public Sizes sizes() {
      return recipe.sizes();
    }
  }

  /** The sizes and label names of an automaton after a transform that resizes it. */
  public record StoredSize(Sizes sizes, Labels labels) implements Serializable {
    /** Stands for an automaton of which the transforms leave no edge. */
    public static final StoredSize EMPTY =
        new StoredSize(new Sizes(1, 0, 0, false), Labels.NUMBERS);

    public static StoredSize of(Optional<Graph> graph) {
      return graph.map(made -> new StoredSize(made.sizes(), made.labels())).orElse(EMPTY);
    }

    /** The stored recipe of an automaton that has come out at this size. */
    public Recipe of(Recipe asked) {
      return !asked.isResized()
          ? asked
          : Recipe.of(new Parameters(asked.resultModel(), sizes))
              .with(labels)
              .with(asked.transforms())
              .withOutput(asked.output());
    }
  }

  private final Entry[] entries;
  private final long[] firstAutomaton;
  private final long[] firstRow;

  /** Numbers the automata and their rows. */
  public Catalog(List<Entry> entries) {
    this.entries = entries.toArray(Entry[]::new);
    firstAutomaton = new long[entries.size() + 1];
    firstRow = new long[entries.size() + 1];
    // The rows of a lone automaton are numbered as its edges are.
    firstRow[0] =
        entries.size() == 1 && entries.get(0).count == 1 ? entries.get(0).recipe.range().from() : 0;
    for (int i = 0; i < entries.size(); i++) {
      long count = entries.get(i).count;
      refuseIf(count < 1, "nothing to generate: use a count ≥ 1");
      refuseIf(
          count > Family.MAX_CELLS / Math.max(1, rowsEach(i))
              || count * rowsEach(i) > Long.MAX_VALUE - firstRow[i],
          "that is more than 2^62 edges in all: ask for fewer automata");
      firstAutomaton[i + 1] = firstAutomaton[i] + count;
      firstRow[i + 1] = firstRow[i] + count * rowsEach(i);
    }
  }

  public List<Entry> entries() {
    return Arrays.asList(entries);
  }

  /** The number of automata. */
  public long size() {
    return firstAutomaton[entries.length];
  }

  /** The numbers of all rows. */
  public EdgeRange rows() {
    return new EdgeRange(firstRow[0], firstRow[entries.length]);
  }

  /** The numbers of one automaton's rows. */
  public EdgeRange rowsOf(long automaton) {
    int i = find(firstAutomaton, automaton);
    long from = firstRow[i] + (automaton - firstAutomaton[i]) * rowsEach(i);
    return new EdgeRange(from, from + rowsEach(i));
  }

  /** The numbers of the rows of consecutive automata. */
  public EdgeRange rowsOf(Span automata) {
    return new EdgeRange(rowsOf(automata.from()).from(), rowsOf(automata.to() - 1).to());
  }

  /** One past the last row of the entry that an automaton belongs to. */
  public long endOfEntry(long automaton) {
    return firstRow[find(firstAutomaton, automaton) + 1];
  }

  /** The automata of the entry that an automaton belongs to. */
  public Span automataOfEntry(long automaton) {
    int i = find(firstAutomaton, automaton);
    return new Span(firstAutomaton[i], firstAutomaton[i + 1]);
  }

  /** The automaton that a row belongs to. */
  public long automatonAt(long row) {
    int i = find(firstRow, row);
    return firstAutomaton[i] + (row - firstRow[i]) / rowsEach(i);
  }

  /** The recipe of an automaton. */
  public Recipe recipe(long automaton) {
    return entries[find(firstAutomaton, automaton)].recipe;
  }

  /** The number of the first automaton that has the seed of this one. */
  public long seedNumber(long automaton) {
    return automaton - entries[find(firstAutomaton, automaton)].seedsBack;
  }

  /** The name of an automaton's entry, or "". */
  public String name(long automaton) {
    return entries[find(firstAutomaton, automaton)].name;
  }

  /** The edges of an automaton that some rows hold. */
  public EdgeRange edgesIn(long automaton, EdgeRange rows) {
    EdgeRange own = rowsOf(automaton);
    return own.intersect(rows).relativeTo(own.from() - recipe(automaton).range().from());
  }

  /** True if the transforms of any automaton pass a test. */
  public boolean any(Predicate<Transforms> test) {
    return Arrays.stream(entries).anyMatch(entry -> test.test(entry.recipe.transforms()));
  }

  /** True if the stored sizes of any automaton are known only once it has been made. */
  public boolean isResized() {
    return Arrays.stream(entries).anyMatch(entry -> entry.recipe.isResized());
  }

  /** The numbers of the automata whose recipes pass a test. */
  public LongStream automata(Predicate<Recipe> test) {
    return automata(new Span(0, size()), test);
  }

  /** The same among some automata. */
  public LongStream automata(Span among, Predicate<Recipe> test) {
    return IntStream.rangeClosed(
            find(firstAutomaton, among.from()), find(firstAutomaton, among.to() - 1))
        .filter(i -> test.test(entries[i].recipe))
        .boxed()
        .flatMapToLong(
            i ->
                LongStream.range(
                    Math.max(among.from(), firstAutomaton[i]),
                    Math.min(among.to(), firstAutomaton[i + 1])));
  }

  /** The catalog of the stored automata, given the result of each resized one in order. */
  public Catalog resized(List<StoredSize> parts) {
    refuseIf(
        automata(Recipe::isResized).limit(parts.size() + 1L).count() != parts.size(),
        "the list of stored sizes does not match the automata");
    Iterator<StoredSize> next = parts.iterator();
    List<Entry> stored = new ArrayList<>();
    for (Entry entry : entries) {
      Recipe recipe = entry.recipe;
      if (!recipe.isResized()) {
        stored.add(entry);
        continue;
      }
      for (long i = 0; i < entry.count; i++) {
        stored.add(new Entry(next.next().of(recipe), 1, entry.name, entry.seedsBack));
      }
    }
    return new Catalog(stored);
  }

  private long rowsEach(int entry) {
    return entries[entry].recipe.range().size();
  }

  private int find(long[] starts, long value) {
    return (int) Search.first(1, entries.length, i -> starts[(int) i] > value) - 1;
  }

  /** Checks the recipe of each entry. A refusal names the entry, if that has a name. */
  public void checkEach(Consumer<Recipe> check) {
    for (Entry entry : entries()) {
      try {
        check.accept(entry.recipe());
      } catch (UsageException e) {
        throw entry.name().isEmpty()
            ? e
            : new UsageException("entry [" + entry.name() + "]: " + e.getMessage());
      }
    }
  }
}
