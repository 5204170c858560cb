package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Reachable;
import org.wdfagen.recipe.transform.Shuffle;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.table.Destination;
import org.wdfagen.storage.table.ExportJob;
import org.wdfagen.storage.table.Manifest;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.storage.table.TableTarget;
import org.wdfagen.util.text.Monitor;

/**
 * What is done to a stored automaton before it is written again.
 *
 * @param range the edges that are wanted, if not all that are stored
 * @param transforms the steps
 * @param seed their seed, if not the automaton's own
 * @param names new names for the labels
 * @param keepLabels whether labels keep their names
 */
@Internal
public record Export(
    Optional<EdgeRange> range,
    Transforms transforms,
    OptionalLong seed,
    Optional<Labels> names,
    boolean keepLabels) {
  /** Refuses, before any input is read, steps that could work on none. */
  public void check(Format format) {
    Traits best =
        range.isPresent() && !transforms.settings().isEmpty()
            ? Traits.ALL.without(Trait.WHOLE, "drop --range")
            : Traits.ALL;
    format.require(transforms.plan(best));
  }

  /** The graph to write. Whatever the format drops of it is said. */
  public Graph apply(OpenedAutomaton input, Format format, Monitor monitor) {
    Graph stored = input.graph();
    Graph graph = range.map(part -> stored.with(part, "drop --range")).orElse(stored);
    format.require(transforms.plan(graph.traits()));
    boolean keeps = keepLabels || names.isPresent();
    if (names.isPresent()) {
      graph
          .labels()
          .renumbering()
          .ifPresent(
              how -> monitor.say("--labels replaces the input's names, which stood for " + how));
      graph = graph.with(names.get().forAlphabet(graph.sizes().sigma()));
    } else if (!keeps && graph.labels().text().isEmpty()) {
      graph = graph.with(Labels.NUMBERS);
    }
    if (!stored.traits().has(Trait.WHEELER)) {
      // A manifest must tell of crossings, and could not tell of these.
      refuseIf(
          format == Format.PARQUET,
          "the input was made with --crossings, and its certificate would be lost: copy the table,"
              + " or export it to a file");
      monitor.say("the input was made with --crossings, and its certificate is not copied");
    }

    graph =
        transforms
            .apply(graph, seed.orElse(input.seed()), monitor)
            .orElseThrow(Reachable::nothingLeft);
    if (input.shuffled() && !transforms.has(Shuffle.KIND)) {
      monitor.say(
          "the states are renamed 0, 1, 2, ... in the order of their key; --shuffle-states would"
              + " hide it again");
    }
    if (!keeps && format.holdsLabelNames()) {
      graph
          .labels()
          .renumbering()
          .ifPresent(
              how ->
                  monitor.say(
                      "the labels are renamed, " + how + ": --keep-labels keeps their names"));
      graph = graph.with(Labels.NUMBERS);
    }
    format.losses(graph).forEach(monitor::say);
    return graph;
  }

  /** Writes the graph as a table, which has a manifest and no seed. */
  public Manifest toTable(Callable<OpenedAutomaton> open, TableTarget target, Monitor monitor)
      throws Exception {
    try (Cluster unstarted = SparkAvailability.cluster("export");
        Destination destination =
            Destination.at(unstarted.storage(), target.path(), target.overwrite());
        OpenedAutomaton input = open.call()) {
      Graph graph = apply(input, Format.PARQUET, monitor);
      target.checkLabels(graph.sizes());
      Recipe recipe =
          Recipe.of(new Parameters(input.model(), graph.sizes(), Parameters.ANY))
              .with(graph.range())
              .with(transforms.without(Reachable.KIND));
      Series series =
          new Series(
              List.of(new Catalog.Entry(recipe, 1)), seed.orElse(input.seed()), Sampler.TUNED);
      monitor.start(graph.range().size());
      return ExportJob.run(
          unstarted.storage(),
          destination,
          TableSpec.of(series, TableSpec.Kind.EXPORTED, target.byLabel(), target.format()),
          graph,
          target.partitions(),
          monitor);
    }
  }
}
