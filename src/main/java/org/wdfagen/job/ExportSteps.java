package org.wdfagen.job;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import java.util.Optional;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.Format;
import org.wdfagen.util.text.Monitor;

/**
 * The changes that export makes to an automaton between reading and writing it.
 *
 * @param range the edges that are wanted, if not all that are stored
 * @param transforms the steps
 * @param seed their seed, if not the automaton's own
 * @param names new names for the labels
 * @param keepLabels whether labels keep their names, if the user has said so
 */
public record ExportSteps(
    Optional<EdgeRange> range,
    Transforms transforms,
    Optional<Long> seed,
    Optional<Labels> names,
    Optional<Boolean> keepLabels) {
  /** True if the output is to hold the input as it is. */
  public boolean changesNothing() {
    return range.isEmpty() && transforms.isEmpty() && names.isEmpty() && keepLabels.orElse(true);
  }

  /** True if labels are copied as text, so that it does not matter what they mean. */
  public boolean copiesLabels(OutputRequest output) {
    return changesNothing()
        && keepsNames(output)
        && output.format().holds(Format.Feature.LABEL_NAMES)
        && !output.format().needs(Trait.ORDERED);
  }

  private boolean keepsNames(OutputRequest output) {
    return keepLabels.orElse(
        output.labelOffset() == 0 && !output.format().holds(Format.Feature.READ_AS_NUMBERS));
  }

  /** Rejects, before the input is read, options that cannot work on any input. */
  public void check(Format format) {
    Traits best =
        range.isPresent() && !transforms.isEmpty()
            ? Traits.ALL.without(Trait.WHOLE, "drop --range")
            : Traits.ALL;
    format.require(transforms.plan(best));
  }

  /**
   * Describes the exported graph for a manifest, as a series of one automaton with the stored
   * sizes.
   */
  public Series describe(OpenedAutomaton input, Graph graph) {
    Model model = Recipe.of(input.family()).with(transforms).resultModel();
    Recipe recipe =
        Recipe.of(new Parameters(model, graph.sizes()))
            .with(graph.range())
            .with(graph.labels().recorded(graph.sizes().sigma()))
            .with(transforms.withoutResizing());
    return new Series(
        List.of(new Catalog.Entry(recipe, 1)), seed.orElse(input.seed()), Sampler.TUNED);
  }

  /** The graph to write. Every change to the input is reported. */
  public Graph apply(OpenedAutomaton input, OutputRequest output, Monitor monitor) {
    Graph stored = input.graph();
    Graph graph = range.map(part -> stored.with(part, "drop --range")).orElse(stored);
    output.format().require(transforms.plan(graph.traits()));
    if (!stored.traits().has(Trait.WHEELER)) {
      // A manifest must state why a table is not Wheeler, and could not state it of this one.
      String why = stored.traits().fix(Trait.WHEELER);
      refuseIf(
          output.isTable(),
          "a table cannot be exported from a graph that is not Wheeler, so export it to a text"
              + " format: "
              + why);
      monitor.say("the edges are written as they are, with no certificate: " + why);
    }
    boolean keeps = keepsNames(output) || names.isPresent();
    graph = withLabels(graph, input.firstLabel(), output, monitor);
    graph =
        transforms
            .apply(graph, seed.orElse(input.seed()), monitor)
            .orElseThrow(Transforms::nothingLeft);
    if (input.shuffled() && !transforms.shufflesStates()) {
      monitor.say(
          "the states are renamed 0, 1, 2, ... in the order of their key; --shuffle-states would"
              + " hide it again");
    }
    if (!keeps && (keepLabels.isPresent() || output.format().holds(Format.Feature.LABEL_NAMES))) {
      graph
          .labels()
          .renumbering()
          .ifPresent(
              how ->
                  monitor.say(
                      "the labels are renamed, " + how + ": --keep-labels keeps their names"));
      graph = graph.with(graph.labels().withoutText());
    }
    return graph;
  }

  private Graph withLabels(Graph stored, int firstLabel, OutputRequest output, Monitor monitor) {
    Format format = output.format();
    boolean keeps =
        keepLabels.orElse(
            names.isEmpty() && keepsNames(output) && !stored.labels().text().isEmpty());
    // Between two formats that count labels from 1, subtracting 1 here and adding it on output
    // keeps the labels.
    boolean verbatim = keeps && !(format instanceof FileFormat file && file.firstLabel() > 0);
    Graph graph = verbatim ? stored : stored.with(stored.labels().lowered(firstLabel));
    if (names.isPresent()) {
      graph
          .labels()
          .renumbering()
          .ifPresent(
              how -> monitor.say("--labels replaces the input's names, which stood for " + how));
      return graph.named(names.get());
    }
    boolean renumbered = !keeps && graph.labels().text().isEmpty() && transforms.resizes();
    if (!renumbered && !format.holds(Format.Feature.LABEL_OFFSET)) {
      graph = graph.withLabelsAtTheirNumbers();
      if (!graph.labels().numbers().isEmpty()) {
        monitor.say(
            format + " has no labels from 2^24 on, so they are renumbered from 0 in their order");
      }
    }
    return renumbered ? graph.with(Labels.NUMBERS) : graph;
  }
}
