package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.model.SequenceModel;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.sequence.debruijn.InMemoryBuilder;
import org.wdfagen.sequence.pangenome.SimulatedText;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/**
 * The steps that turn a seed into a graph. Files, tables, corpora and replays run all steps; the
 * SQL source runs only the draw.
 *
 * @param parameters the model and its family
 * @param range the edges that are wanted
 * @param connectedTries above 0, only a connected draw is accepted, within this many tries
 * @param transforms what is done to the draw
 * @param labels the names of the labels
 * @param output the values of the {@link OutputSettings}
 */
public record Recipe(
    Parameters parameters,
    EdgeRange range,
    int connectedTries,
    Transforms transforms,
    Labels labels,
    Settings output)
    implements Serializable {

  /** Whole automata, as they are drawn. */
  public static Recipe of(Parameters parameters) {
    return new Recipe(
        parameters,
        parameters.sizes().allEdges(),
        0,
        Transforms.NONE,
        Labels.NUMBERS,
        Settings.NONE);
  }

  public Sizes sizes() {
    return parameters.sizes();
  }

  /** The model whose rules hold after the transforms. A minimized trie, for one, is no tree. */
  public Model resultModel() {
    if (sequences(0, Sampler.TUNED).filter(text -> text.graph().isTrie()).isPresent()
        && !transforms.minimizes()) {
      return Models.TRIE;
    }
    return transforms.minimizes() || !parameters.fixesSizes()
        ? Models.fitting(parameters.isDeterministic())
        : parameters.model();
  }

  /** True if the stored sizes are known only once the automaton has been made. */
  public boolean isResized() {
    return !parameters.fixesSizes() || transforms.resizes();
  }

  /** The sequences that a seed gives, if the model builds its automata from such. */
  public Optional<SimulatedText> sequences(long seed, Sampler sampler) {
    return parameters.model() instanceof SequenceModel model
        ? Optional.of(model.simulate(parameters, labels, seed, sampler))
        : Optional.empty();
  }

  /** Whether its automata are Wheeler, as the index of a suite and the table of automata say it. */
  public String verdict() {
    return transforms.crossesEdges() ? "not-wheeler" : "wheeler";
  }

  /** The recipe for connected draws only. */
  public Recipe connected(int tries) {
    return new Recipe(parameters, range, tries, transforms, labels, output);
  }

  public Recipe with(EdgeRange part) {
    refuseIf(
        !parameters.fixesSizes() && !part.equals(range),
        "the edges of a "
            + parameters.model().noun()
            + " are numbered only once it is built: drop --range, and give it to export");
    return new Recipe(parameters, part, connectedTries, transforms, labels, output);
  }

  public Recipe with(Transforms steps) {
    return new Recipe(parameters, range, connectedTries, steps, labels, output);
  }

  public Recipe with(Labels names) {
    return new Recipe(parameters, range, connectedTries, transforms, names, output);
  }

  public Recipe withOutput(Settings others) {
    return new Recipe(parameters, range, connectedTries, transforms, labels, others);
  }

  /** Rejects an invalid recipe, and returns the traits of its graphs. */
  public Traits plan() {
    parameters.checked().model().checkDrawable(parameters);
    sequences(0, Sampler.TUNED);
    refuseIf(sizes().check(range).isEmpty(), "nothing to generate: use a range with A < B");
    return transforms.plan(
        range.size() < sizes().m()
            ? drawnTraits().without(Trait.WHOLE, "drop --range")
            : drawnTraits());
  }

  /** The settings that give this recipe's draw. Defaults are left out, but for σ. */
  public Settings settings() {
    Settings settings =
        parameters
            .settings()
            .with(RecipeSettings.STATES, sizes().n())
            .with(RecipeSettings.EDGES, sizes().m())
            .with(RecipeSettings.SIGMA, sizes().sigma())
            .with(RecipeSettings.UNUSED_LABELS, sizes().allowUnusedLabels());
    settings =
        parameters.fixesSizes()
            ? settings
            : settings.without(RecipeSettings.STATES).without(RecipeSettings.EDGES);
    settings =
        parameters.model().equals(Models.DFA)
            ? settings
            : settings.with(RecipeSettings.MODEL, parameters.model().name());
    return connectedTries == 0
        ? settings
        : settings
            .with(RecipeSettings.CONNECTED, true)
            .with(RecipeSettings.MAX_TRIES, connectedTries);
  }

  /**
   * The options of generate that ask for this recipe, beyond its sizes, range and labels.
   * Unfinished outputs are identified by this text, so its order must not change.
   */
  public List<String> options() {
    Settings settings = settings();
    return Stream.of(
            settings.options(List.of(RecipeSettings.MODEL)),
            settings.options(Models.settings()),
            settings.options(List.of(RecipeSettings.CONNECTED, RecipeSettings.MAX_TRIES)),
            transforms.settings().options(Transforms.declared()))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Refuses at once a recipe for which this heap is too small. Sequences are left to {@link
   * #checkSequencesFit}.
   */
  public void checkFits() {
    if (searches()) {
      Reachability.checkFits(sizes(), Reachability.bytes(sizes(), parameters.isDeterministic()));
    }
    Heap.require(
        parameters.fixesSizes() ? parameters.model().bytes(parameters) : 0,
        "a " + parameters.model().noun() + " with " + sizes());
    transforms.checkFits(sizes(), parameters.isDeterministic());
  }

  /** Refuses at once sequences whose automaton this process cannot build. */
  public void checkSequencesFit() {
    sequences(0, Sampler.TUNED).ifPresent(text -> builder(text).checkFits());
  }

  /** The most heap that making one graph takes. */
  public long bytes() {
    boolean deterministic = parameters.isDeterministic();
    return Math.max(
        Math.max(parameters.model().bytes(parameters), transforms.bytes(sizes(), deterministic)),
        searches() ? Reachability.bytes(sizes(), deterministic) : 0);
  }

  /** True if edges support random access, with nothing searched, built or sorted first. */
  public boolean isImmediate() {
    return !searches() && parameters.model().bytes(parameters) == 0 && transforms.isEmpty();
  }

  /** The automaton that a seed gives, before any transform. */
  public Drawn draw(long seed, Sampler sampler, int threads, Monitor monitor) {
    return searches()
        ? ConnectedDraw.draw(parameters, seed, sampler, connectedTries, threads, monitor)
        : parameters.model().draw(parameters, seed, sampler);
  }

  /** The graph that a seed gives, or empty if the transforms leave no edge. */
  public Optional<Graph> run(long seed, Sampler sampler, int threads, Monitor monitor) {
    Graph drawn =
        sequences(seed, sampler)
            .map(text -> builder(text).build(monitor))
            .orElseGet(
                () ->
                    Graph.of(draw(seed, sampler, threads, monitor), drawnTraits())
                        .with(labels)
                        .with(range, "drop --range"));
    return transforms.apply(drawn, seed, monitor);
  }

  private InMemoryBuilder builder(SimulatedText text) {
    return new InMemoryBuilder(text, sizes -> transforms.bytes(sizes, true));
  }

  private boolean searches() {
    return connectedTries > 0 && !parameters.isConnected();
  }

  private Traits drawnTraits() {
    Traits traits =
        parameters.traits(
            "use the model " + Models.DFA.name(),
            parameters.fixesSizes() ? "add --connected or --reachable" : "add --reachable");
    return connectedTries > 0 ? traits.with(Trait.CONNECTED) : traits;
  }
}
