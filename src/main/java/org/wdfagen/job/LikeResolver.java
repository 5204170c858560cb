package org.wdfagen.job;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.input.SequenceInput;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.recipe.LikeSettings;
import org.wdfagen.recipe.LookAlike;
import org.wdfagen.recipe.PangenomeFit;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.SequenceSettings;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.util.text.Monitor;

/** Measures an input once, and turns the settings that ask for automata like it into plain ones. */
public final class LikeResolver {
  private final BiFunction<Settings, Monitor, Settings> completion;
  private final boolean isOfSequences;

  /** Reads an input that {@link #input} has given for some settings. */
  public LikeResolver(Input input, Settings given, OptionalLong number, Monitor monitor)
      throws IOException {
    isOfSequences = input instanceof SequenceInput;
    if (fitsPangenome(given)) {
      refuseIf(number.isPresent(), "a pangenome is fitted to genomes: drop --automaton");
      completion = ((SequenceInput) input).withGenomes(PangenomeFit::new, monitor)::complete;
      return;
    }
    try (OpenedAutomaton opened = input.openAtAnySize(number, monitor)) {
      Graph graph = opened.graph();
      graph.traits().require("--like", Trait.WHOLE, Trait.DETERMINISTIC);
      monitor.status("measuring the input");
      EdgeStatistics counted = Statistics.count(graph.edges(), false, Monitor.SILENT);
      LookAlike measured =
          LookAlike.of(
              graph, counted.perLabel(), counted.outDegrees().getOrDefault(0L, 0L), monitor);
      completion = (own, told) -> measured.complete(SequenceSettings.without(own), told);
      monitor.status("");
    }
  }

  /**
   * How a path is read for some settings. A pangenome is fitted to the letters alone, whatever
   * automaton is asked for.
   */
  public static InputPath input(InputPath path, Settings given) {
    if (!fitsPangenome(given)) {
      return path;
    }
    refuseIf(
        path.options().format().isPresent()
            || path.options().sequences().filter(SequenceGraph::hasBytes).isPresent(),
        "a pangenome is fitted to genomes in FASTA: drop --input-format, or drop --model pangenome"
            + " for a plain --like");
    String letters =
        given.get(RecipeSettings.LABELS).map(labels -> String.join("", labels.text())).orElse("");
    return new InputPath(
        path.paths(),
        path.namedKey(),
        new ReadOptions(
            Optional.empty(),
            ReadOptions.CompoundLabels.LITERAL,
            Optional.of(new SequenceGraph(SequenceGraph.Kind.TRIE, 0, 1, false, letters))));
  }

  /**
   * The given settings, completed by measured ones. The monitor is told the plain options that they
   * stand for.
   */
  public Settings complete(Settings given, Monitor monitor) {
    // With sequences, --labels has chosen the letters, of which some may not occur.
    Settings settings =
        completion.apply(isOfSequences ? given.without(RecipeSettings.LABELS) : given, monitor);
    monitor.say("--like stands for " + Quoting.shell(settings.options(LikeSettings.measured())));
    return settings;
  }

  public static boolean fitsPangenome(Settings given) {
    return given.get(RecipeSettings.MODEL).equals(Optional.of(Models.PANGENOME));
  }
}
