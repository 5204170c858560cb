package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.Verification;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.SparkAvailability;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description =
        "Check that tables, corpora or files hold Wheeler automata. Sizes that are given are"
            + " checked too.")
final class VerifyCommand implements Callable<Integer> {
  private final Console console;

  @CommandLine.Parameters(paramLabel = "PATH", arity = "1..*", description = InputOptions.PATH_HELP)
  List<String> paths = new ArrayList<>();

  @Option(names = "--replay", description = "Also compare a table's rows with what its seed gives.")
  boolean replay;

  @Option(
      names = {"--key", "--input-key"},
      paramLabel = "FILE",
      description = "A file's answer key (default: the file's name plus .order, if that exists).")
  @Nullable Path key;

  @Option(
      names = "--source",
      paramLabel = "0|1",
      description = "The number of the source state (default: inferred).")
  @Nullable Long source;

  @Mixin FamilyOptions sizes = new FamilyOptions();
  private @Nullable Cluster cluster;

  VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    refuseIf(
        source != null && source > 1,
        "--source is " + source + ": in a Wheeler order the source is first, so use 0 or 1");
    Verification verification =
        new Verification(
            sizes.claim().with(Claim.Quantity.SOURCE, FamilyOptions.known(source)),
            Optional.ofNullable(sizes.model),
            replay);
    List<InputPath> sources =
        paths.stream().map(path -> new InputPath(path, console.in(), key)).toList();
    try {
      // A run that is handed to spark-submit must not have printed anything yet.
      if (sources.size() > 1 && sources.stream().anyMatch(InputPath::needsHadoop)) {
        cluster().start();
      }
      int worst = 0;
      for (InputPath next : sources) {
        worst =
            Math.max(
                worst,
                sources.size() == 1 ? alone(verification, next) : amongOthers(verification, next));
      }
      return worst;
    } finally {
      if (cluster != null) {
        cluster.close();
      }
    }
  }

  private int alone(Verification verification, InputPath input) throws IOException {
    Verification.Result result = run(verification, input);
    result.faults().forEach(fault -> console.error("verify failed: " + fault));
    if (result.faults().isEmpty()) {
      console.print("ok: " + result.summary());
    }
    return result.faults().isEmpty() ? 0 : ErrorReporter.FAILED;
  }

  /** One line for the input, whatever becomes of it. */
  private int amongOthers(Verification verification, InputPath input) throws IOException {
    try {
      Verification.Result result = run(verification, input);
      if (!result.faults().isEmpty()) {
        List<String> faults = result.faults();
        console.error(
            input.path()
                + ": verify failed: "
                + faults.get(0)
                + (faults.size() > 1 ? "; " + faults.get(faults.size() - 1) : ""));
        return ErrorReporter.FAILED;
      }
      console.print(input.path() + ": ok: " + result.summary());
    } catch (Console.ClosedPipe e) {
      throw e;
    } catch (Exception e) {
      return ErrorReporter.report(e, console, input.path() + ": ");
    }
    console.out().flush();
    return 0;
  }

  private Verification.Result run(Verification verification, InputPath input) throws IOException {
    try (Progress progress = new Progress(console)) {
      return verification.run(input, () -> progress.following(cluster()), progress);
    }
  }

  private Cluster cluster() {
    if (cluster == null) {
      cluster = SparkAvailability.cluster("verify");
    }
    return cluster;
  }
}
