package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Crossings;
import org.wdfagen.recipe.transform.Reachable;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/**
 * How a seed becomes a graph. Files, tables, corpora, the SQL source and replays all run it.
 *
 * @param parameters the model and its family
 * @param range the edges that are wanted
 * @param connectedTries above 0, only a connected draw is accepted, within so many tries
 * @param transforms what is done to the draw
 * @param labels the names of the labels
 */
@Internal
public record Recipe(
    Parameters parameters,
    EdgeRange range,
    int connectedTries,
    Transforms transforms,
    Labels labels)
    implements Serializable {
  /** Whole automata, as they are drawn. */
  public static Recipe of(Parameters parameters) {
    return new Recipe(
        parameters, parameters.sizes().allEdges(), 0, Transforms.NONE, Labels.NUMBERS);
  }

  public Sizes sizes() {
    return parameters.sizes();
  }

  /** The recipe for connected draws only. */
  public Recipe connected(int tries) {
    return new Recipe(parameters, range, tries, transforms, labels);
  }

  public Recipe with(EdgeRange part) {
    return new Recipe(parameters, part, connectedTries, transforms, labels);
  }

  public Recipe with(Transforms steps) {
    return new Recipe(parameters, range, connectedTries, steps, labels);
  }

  public Recipe with(Labels names) {
    return new Recipe(parameters, range, connectedTries, transforms, names);
  }

  /** Refuses a recipe that cannot work anywhere, and tells what is known of its graphs. */
  public Traits plan() {
    parameters.checked().model().checkDrawable(parameters);
    refuseIf(sizes().check(range).isEmpty(), "nothing to generate: use a range with A < B");
    return transforms.plan(
        range.size() < sizes().m()
            ? drawnTraits().without(Trait.WHOLE, "drop --range")
            : drawnTraits());
  }

  /**
   * The options of generate that ask for this recipe, beyond its sizes, range and labels. Defaults
   * are left out.
   */
  public List<String> options() {
    List<String> words = new ArrayList<>();
    if (!parameters.model().equals(Models.DFA)) {
      words.addAll(List.of("--model", parameters.model().name()));
    }
    if (parameters.repeats() != Parameters.ANY) {
      words.addAll(List.of("--repeats", Long.toString(parameters.repeats())));
    }
    if (connectedTries > 0) {
      words.addAll(List.of("--connected", "--max-tries", Integer.toString(connectedTries)));
    }
    words.addAll(transforms.options());
    return words;
  }

  /** Refuses at once a recipe for which this heap is too small. */
  public void checkFits() {
    if (searches() || transforms.has(Reachable.KIND)) {
      Reachability.checkFits(
          sizes(), Reachability.bytes(sizes(), parameters.model().isDeterministic()));
    }
    Heap.require(
        parameters.model().bytes(parameters),
        "a " + parameters.model().noun() + " with " + sizes());
    if (transforms.has(Crossings.KIND)) {
      Crossings.checkFits(sizes());
    }
  }

  /** Whether any edge can be had at once, with nothing searched, built or sorted. */
  public boolean isImmediate() {
    return !searches() && !parameters.model().isTree() && transforms.settings().isEmpty();
  }

  /** The automaton that a seed gives, before any transform. */
  public Drawn draw(long seed, Sampler sampler, int threads, Monitor monitor) {
    return searches()
        ? ConnectedDraw.draw(parameters, seed, sampler, connectedTries, threads, monitor)
        : parameters.model().draw(parameters, seed, sampler);
  }

  /** The graph that a seed gives, or nothing if the transforms leave no edge. */
  public Optional<Graph> run(long seed, Sampler sampler, int threads, Monitor monitor) {
    Graph drawn =
        Graph.of(draw(seed, sampler, threads, monitor), drawnTraits())
            .with(labels)
            .with(range, "drop --range");
    return transforms.apply(drawn, seed, monitor);
  }

  private boolean searches() {
    return connectedTries > 0 && !parameters.model().isTree();
  }

  private Traits drawnTraits() {
    return connectedTries > 0 ? parameters.traits().with(Trait.CONNECTED) : parameters.traits();
  }
}
