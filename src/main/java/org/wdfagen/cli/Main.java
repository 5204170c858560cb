package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.cli.command.Commands;
import org.wdfagen.cli.command.Plan;
import org.wdfagen.cli.command.Subcommand;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.ErrorReporter;
import org.wdfagen.cli.process.MemoryWatchdog;
import org.wdfagen.job.spark.deploy.ClusterSubmission;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.deploy.YarnDriver;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.layout.Formats;
import org.wdfagen.util.Version;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.text.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Chooses a command, runs it, and turns its outcome into an exit code. */
@Internal
public final class Main {
  /** Asks submit.sh to run the command under spark-submit. */
  private static final int NEEDS_SPARK = 75;

  /**
   * Asks submit.sh to start again with no limit on the young generation, which would fill this
   * heap.
   */
  private static final int HEAP_IS_SMALL = 77;

  /** Set by submit.sh to its limit on the young generation, in MB. */
  private static final String YOUNG_LIMIT = "wdfagen.youngLimit";

  /** Stands for exit code 1 toward submit.sh, since a JVM that cannot start exits with 1 too. */
  private static final int FAILED_IN_JAR = 76;

  /**
   * Set by submit.sh when it can hand a command over, to the number of leading arguments that are
   * for spark-submit.
   */
  private static final String SPARK_WORDS = "WDFAGEN_SPARK_WORDS";

  /** How long an interrupted command is given to cancel its jobs and remove its files. */
  private static final long CLEAN_UP_MILLIS = 30_000;

  private Main() {}

  /** Runs a command in its own process. */
  public static void main(String[] args) {
    if (Runtime.getRuntime().maxMemory() >> 20 < 3 * Long.getLong(YOUNG_LIMIT, 0)) {
      System.exit(HEAP_IS_SMALL);
    }
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Console console = new Console(System.in, new FileOutputStream(FileDescriptor.out), err);
    console.ownProcess();
    Runtime.getRuntime().addShutdownHook(new Thread(console::interrupt));
    if (DeployMode.isYarnCluster()) {
      YarnDriver.run(
          () -> Cluster.whileStarted(args.length == 0 ? "" : args[0], () -> run(console, args)),
          console::firstError,
          console::lastLines);
      return;
    }
    MemoryWatchdog.start(
        console,
        () -> System.exit(processCode(fail(new OutOfMemoryError(), console, args))),
        processCode(command(args).map(Subcommand::failureCode).orElse(ErrorReporter.FAILED)));
    int code = run(console, args);
    if (code != 0) {
      System.exit(processCode(code));
    }
  }

  /** The code that tells submit.sh of a command's exit code. */
  private static int processCode(int code) {
    return code == ErrorReporter.FAILED
            && System.getenv(SPARK_WORDS) != null
            && !SparkAvailability.isRelay()
        ? FAILED_IN_JAR
        : code;
  }

  /**
   * Runs a command inside a program, on its standard streams. The thread is new, so that the job
   * description and the other properties that Spark keeps for the caller's thread are inherited and
   * stay as they were.
   */
  public static int runEmbedded(String[] args) throws InterruptedException {
    int[] code = {ErrorReporter.FAILED};
    Thread command =
        new Thread(() -> code[0] = run(System.in, System.out, System.err, args), "wdfagen");
    command.start();
    try {
      command.join();
    } catch (InterruptedException e) {
      command.interrupt();
      command.join(CLEAN_UP_MILLIS);
      throw e;
    }
    System.out.flush();
    return code[0];
  }

  /** Runs a command on the given streams, and returns its exit code. */
  public static int run(InputStream in, OutputStream out, PrintStream err, String... args) {
    return run(new Console(in, out, err), args);
  }

  private static int run(Console console, String... args) {
    try {
      int code = execute(console, List.of(args).subList(0, sparkWords()), commandWords(args));
      console.out().flush();
      return code;
    } catch (Exception | Error e) {
      return fail(e, console, args);
    } finally {
      console.finish();
    }
  }

  private static int sparkWords() {
    return Integer.parseInt(requireNonNullElse(System.getenv(SPARK_WORDS), "0"));
  }

  private static String[] commandWords(String... args) {
    return ArgumentCheck.withHelpAsOption(Arrays.copyOfRange(args, sparkWords(), args.length));
  }

  /** The command that the arguments name, with no option parsed. */
  private static Optional<Subcommand> command(String... args) {
    return Arrays.stream(commandWords(args)).findFirst().flatMap(Commands::named);
  }

  /** Reports the failure that ends a command, and returns the exit code. */
  private static int fail(Throwable failure, Console console, String... args) {
    int usual = ErrorReporter.report(failure, console);
    List<String> words = List.of(commandWords(args));
    int code =
        usual == 0
            ? 0
            : command(args).map(named -> named.failed(usual, words, console)).orElse(usual);
    console.finish();
    return code;
  }

  private static int execute(Console console, List<String> sparkOptions, String... words)
      throws Exception {
    ArgumentCheck.checkSparkOptions(sparkOptions);
    CommandLine parser = parser(words.length == 0 ? "" : words[0]);
    ArgumentCheck.refuse(parser, words);
    CommandLine.ParseResult parsed = parser.parseArgs(words);
    CommandLine.ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine command = chosen.commandSpec().commandLine();
    if (parsed.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
      console.print("wdfagen " + Version.number());
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      console.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
    } else if (parsed.hasSubcommand()) {
      return launch(command.getCommand(), console, sparkOptions, words);
    } else {
      throw new UsageException(
          "no command was given: use one of " + Commands.names() + ", or --help");
    }
    return 0;
  }

  /** Runs a command here, or hands it to a process that has as much of Spark as its plan needs. */
  private static int launch(
      Subcommand command, Console console, List<String> sparkOptions, String... words)
      throws Exception {
    Plan plan;
    try {
      plan = command.prepare();
      SparkAvailability.requireJarsIf(plan.startsSpark());
    } catch (SparkAvailability.MissingJars e) {
      refuseIf(System.getenv(SPARK_WORDS) == null, String.valueOf(e.getMessage()));
      return NEEDS_SPARK;
    }
    if (plan.startsSpark() && SparkAvailability.isRelay()) {
      List<String> sent = new ArrayList<>(List.of(words));
      sent.addAll(1, command.optionsForCluster(console));
      return ClusterSubmission.run(sparkOptions, sent, console::say, console::print);
    } else if (plan.startsSpark()) {
      SparkAvailability.checkHeap();
    } else if (console.ownsProcess()) {
      ArgumentCheck.clusterMaster(sparkOptions)
          .ifPresent(
              master ->
                  console.say(
                      "this command runs in one process, and does not use the executors of "
                          + master));
    }
    return plan.action().run(console);
  }

  /** Only the named command is set up, since picocli's reflection is most of a small run. */
  private static CommandLine parser(String first) {
    CommandSpec top = CommandSpec.create().name("wdfagen").mixinStandardHelpOptions(true);
    top.usageMessage()
        .customSynopsis("submit.sh [spark-submit options] COMMAND [options]")
        .description("Generates exactly uniform, reproducible random Wheeler automata.")
        .footer(
            "Numbers may be written 1000000, 1_000_000, 1,000,000, 1e6, 2^20 or 1M.",
            "COMMAND --help lists a command's options.");
    CommandLine parser = new CommandLine(top);
    for (String name : Commands.names().contains(first) ? Set.of(first) : Commands.names()) {
      CommandLine sub = new CommandLine(Commands.named(name).orElseThrow());
      HelpLayout.apply(sub);
      // A query may open with a comment, which looks like an option.
      parser.addSubcommand(name, sub.setUnmatchedOptionsArePositionalParams(name.equals("sql")));
    }
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Long.class, SettingOptions.typed(Numbers::count))
        .registerConverter(long.class, SettingOptions.typed(Numbers::count))
        .registerConverter(EdgeRange.class, SettingOptions.typed(Numbers::range))
        .registerConverter(
            Format.class, SettingOptions.typed(name -> Formats.REGISTRY.named(name)));
  }
}
