package org.wdfagen.job;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.input.Input;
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
import org.wdfagen.storage.format.Quoting;
import org.wdfagen.util.text.Monitor;

/** Measures an input once, and turns the settings that ask for automata like it into plain ones. */
public final class Likeness {
  private final LookAlike measured;
  private final long runs;
  private final OptionalLong genomes;

  /** Reads the input. */
  public Likeness(Input input, OptionalLong number, Monitor monitor) throws IOException {
    try (OpenedAutomaton opened = input.openAtAnySize(number, monitor)) {
      Graph graph = opened.graph();
      graph.traits().require("--like", Trait.WHOLE, Trait.DETERMINISTIC);
      monitor.status("measuring the input");
      EdgeStatistics counted = Statistics.count(graph.edges(), false, Monitor.SILENT);
      measured =
          LookAlike.of(
              graph, counted.perLabel(), counted.outDegrees().getOrDefault(0L, 0L), monitor);
      runs = counted.runs();
      genomes =
          input instanceof SequenceInput sequences
              ? OptionalLong.of(sequences.genomes())
              : OptionalLong.empty();
      monitor.status("");
    }
  }

  /** Refuses, before the input is read, settings that no input can be fitted to. */
  public static void check(Settings given) {
    refuseIf(
        fitsPangenome(given)
            && !given.has(SequenceSettings.KMER)
            && !given.has(SequenceSettings.KMER_SET),
        "a pangenome is fitted to the k-mers of sequences: use --kmer K or --kmer-set K");
  }

  /**
   * The given settings, completed by measured ones. The monitor is told the plain options that they
   * stand for.
   */
  public Settings complete(Settings given, Monitor monitor) {
    check(given);
    // With sequences, --labels has chosen the letters, of which some may not occur.
    Settings own = genomes.isPresent() ? given.without(RecipeSettings.LABELS) : given;
    Settings settings =
        fitsPangenome(given)
            ? new PangenomeFit(measured, runs, genomes.orElseThrow()).complete(own, monitor)
            : measured.complete(SequenceSettings.without(own), monitor);
    monitor.say("--like stands for " + Quoting.shell(settings.options(LikeSettings.measured())));
    return settings;
  }

  private static boolean fitsPangenome(Settings given) {
    return given.get(RecipeSettings.MODEL).equals(Optional.of(Models.PANGENOME));
  }
}
