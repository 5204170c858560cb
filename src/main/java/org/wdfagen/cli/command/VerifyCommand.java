package org.wdfagen.cli.command;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.ParseOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.ErrorReporter;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.Verification;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.SequenceSettings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description =
        "Check that tables, corpora or files hold Wheeler automata. Sizes that are given are"
            + " checked too.",
    footer = {
      "  ./submit.sh verify --replay out/table",
      "  ./submit.sh verify --model nfa out/a.dot"
    })
final class VerifyCommand implements Subcommand {

  @CommandLine.Parameters(paramLabel = "PATH", arity = "1..*", description = InputOptions.PATH_HELP)
  List<String> paths = new ArrayList<>();

  @Option(names = "--replay", description = "Also compare a table's rows with what its seed gives.")
  boolean replay;

  @Option(
      names = {"--key", "--input-key"},
      paramLabel = "FILE",
      description = "A file's answer key (default: the file's name plus .order, if that exists).")
  @Nullable String key;

  @Option(
      names = "--source",
      paramLabel = "0|1",
      description = "The number of the source state (default: inferred).")
  @Nullable Long source;

  @Mixin ParseOptions parsing = new ParseOptions();

  @Mixin
  SettingOptions settings =
      new SettingOptions(
          RecipeSettings.join(RecipeSettings.family(), List.of(RecipeSettings.LABELS)));

  private @Nullable Cluster cluster;

  @Override
  public Plan prepare() throws IOException {
    refuseIf(
        source != null && source > 1,
        "--source is " + source + ": in a Wheeler order the source is first, so use 0 or 1");
    parsing.refuseNewNames();
    Verification asked =
        new Verification(
            new RecipeParser(
                    SequenceSettings.without(settings.given()), RecipeParser.Syntax.COMMAND_LINE)
                .claim()
                .with(Claim.Quantity.SOURCE, source == null ? Claim.UNKNOWN : source),
            settings.given().get(RecipeSettings.MODEL),
            SequenceSettings.without(settings.given()).only(Models.settings()),
            replay);
    List<InputPath> inputs = paths.stream().map(path -> parsing.input(path, key)).toList();
    return new Plan(
        inputs.stream().anyMatch(input -> startsSpark(input, asked)), verify(inputs, asked));
  }

  private static boolean startsSpark(InputPath input, Verification asked) {
    try {
      boolean usesHadoop = input.usesHadoop();
      SparkAvailability.requireJarsIf(usesHadoop);
      boolean parquet = usesHadoop && input.options().sequences().isEmpty();
      if (parquet) {
        input.open().check(asked);
      }
      return parquet;
    } catch (IOException | UsageException reportedInItsTurn) {
      // The other inputs are still verified.
      return false;
    }
  }

  private Action verify(List<InputPath> inputs, Verification asked) {
    return console -> {
      console.expectVerdict();
      int worst = 0;
      try {
        for (InputPath input : inputs) {
          worst =
              Math.max(
                  worst,
                  inputs.size() == 1
                      ? alone(asked, input, console)
                      : amongOthers(asked, input, console));
        }
      } finally {
        if (cluster != null) {
          cluster.close();
        }
      }
      return worst;
    };
  }

  private int alone(Verification asked, InputPath input, Console console) throws IOException {
    Verification.Result result = run(asked, input, console);
    result.faults().forEach(fault -> console.error("verify failed: " + fault));
    return result.faults().isEmpty()
        ? console.print(List.of("ok: " + result.summary()))
        : ErrorReporter.FAILED;
  }

  /** One line for the input, whatever becomes of it. */
  private int amongOthers(Verification asked, InputPath input, Console console) throws IOException {
    try {
      Verification.Result result = run(asked, input, console);
      List<String> faults = result.faults();
      if (!faults.isEmpty()) {
        console.error(
            input.path()
                + ": verify failed: "
                + faults.get(0)
                + (faults.size() > 1 ? "; " + faults.get(faults.size() - 1) : ""));
        return ErrorReporter.FAILED;
      }
      console.print(input.path() + ": ok: " + result.summary());
    } catch (Exception e) {
      return ErrorReporter.report(e, console, input.path() + ": ");
    }
    console.out().flush();
    return 0;
  }

  private Verification.Result run(Verification asked, InputPath input, Console console)
      throws IOException {
    try (Progress progress = new Progress(console)) {
      Input stored = input.open(console.in());
      stored.check(asked);
      return stored.verify(asked, () -> cluster().reportTo(progress), progress);
    }
  }

  private Cluster cluster() {
    if (cluster == null) {
      cluster = new Cluster("verify");
    }
    return cluster;
  }
}
