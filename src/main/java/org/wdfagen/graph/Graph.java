package org.wdfagen.graph;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;

/**
 * An automaton as it passes through the pipeline, from a model or an input, through transforms, to
 * a sink.
 *
 * @param edges its sizes and edges
 * @param range the edges that are wanted, or that exist
 * @param traits what is known of it
 * @param labels the names of its labels
 * @param finals its final states
 * @param sidecars the rows that transforms have added for its sidecar files
 * @param unshuffled the graph before its states were shuffled, if they were
 */
public record Graph(
    Edges edges,
    EdgeRange range,
    Traits traits,
    Labels labels,
    FinalStates finals,
    Map<Sidecar, SidecarRows> sidecars,
    @Nullable Graph unshuffled) {
  /** A whole automaton with numbers for labels, in which every state is final. */
  public static Graph of(Edges edges, Traits traits) {
    Sizes sizes = edges.sizes();
    return new Graph(
        edges,
        sizes.allEdges(),
        traits,
        Labels.NUMBERS,
        FinalStates.all(sizes.n()),
        Map.of(),
        null);
  }

  public Sizes sizes() {
    return edges.sizes();
  }

  public boolean hasNonFinalStates() {
    return finals.count() < sizes().n();
  }

  /** The graph as it was before any shuffle of its states, with the final states of that time. */
  public Graph inWheelerOrder() {
    return requireNonNullElse(unshuffled, this);
  }

  /** The graph under other names for its states, in its sidecars too. */
  public Graph shuffled(StatePermutation names) {
    long n = sizes().n();
    Map<Sidecar, SidecarRows> renamed = new HashMap<>(sidecars);
    renamed.put(Sidecar.ANSWER_KEY, SidecarRows.identityOrder(n));
    renamed.replaceAll((sidecar, rows) -> names.rename(rows));
    return new Graph(
        RenamedEdges.sortedOnEachRead(edges, names),
        sizes().allEdges(),
        traits,
        labels,
        finals.renamed(n, n, names::name),
        renamed,
        this);
  }

  /** The graph with other edges, all of them wanted. */
  public Graph with(Edges other) {
    return new Graph(other, other.sizes().allEdges(), traits, labels, finals, sidecars, null);
  }

  /**
   * The graph restricted to a range of edges. {@code fix} is the advice that a step which needs the
   * whole graph will print.
   */
  public Graph with(EdgeRange part, String fix) {
    Traits known =
        sizes().check(part).size() < sizes().m() ? traits.without(Trait.WHOLE, fix) : traits;
    return new Graph(edges, part, known, labels, finals, sidecars, unshuffled);
  }

  public Graph with(Traits other) {
    return new Graph(edges, range, other, labels, finals, sidecars, unshuffled);
  }

  public Graph with(Labels other) {
    return new Graph(edges, range, traits, other, finals, sidecars, unshuffled);
  }

  /** The graph with one name for each label, or for each number up to that of its last label. */
  public Graph named(Labels names) {
    Graph numbered =
        names.text().size() == labels.number(sizes().sigma() - 1) + 1
            ? withLabelsAtTheirNumbers()
            : this;
    return numbered.with(names.forAlphabet(numbered.sizes().sigma()));
  }

  /**
   * The graph with each label at its original number, and the numbers between unused. It is
   * unchanged if that alphabet would be too large.
   */
  public Graph withLabelsAtTheirNumbers() {
    List<Integer> numbers = labels.numbers();
    if (numbers.isEmpty() || numbers.get(numbers.size() - 1) >= Family.MAX_SIGMA) {
      return this;
    }
    int sigma = Math.max(sizes().sigma(), numbers.get(numbers.size() - 1) + 1);
    Edges spread =
        Edges.of(
            new Sizes(sizes().n(), sizes().m(), sigma, numbers.size() < sigma),
            part -> Cursors.renameLabels(edges.edges(part), numbers::get));
    return new Graph(
        spread,
        range,
        traits,
        new Labels(labels.firstText(), labels.text()),
        finals,
        sidecars,
        null);
  }

  public Graph with(FinalStates other) {
    return new Graph(edges, range, traits, labels, other, sidecars, unshuffled);
  }

  public Graph with(Sidecar sidecar, SidecarRows rows) {
    Map<Sidecar, SidecarRows> more = new HashMap<>(sidecars);
    more.put(sidecar, rows);
    return new Graph(edges, range, traits, labels, finals, more, unshuffled);
  }
}
