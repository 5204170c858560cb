package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOError;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.spark.YarnDriver;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.text.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Chooses a command, runs it, and turns its outcome into an exit code. */
@Internal
public final class Main {
  private static final Map<String, Function<Console, Callable<Integer>>> COMMANDS =
      new LinkedHashMap<>();

  static {
    COMMANDS.put("generate", console -> new GenerateCommand(console));
    COMMANDS.put("verify", console -> new VerifyCommand(console));
    COMMANDS.put("sort", console -> new SortCommand(console));
    COMMANDS.put("count", console -> new CountCommand(console));
    COMMANDS.put("corpus", console -> new CorpusCommand(console));
    COMMANDS.put("sql", console -> new SqlCommand(console));
    COMMANDS.put("stats", console -> new StatsCommand(console));
    COMMANDS.put("export", console -> new ExportCommand(console));
    COMMANDS.put("draw", console -> new DrawCommand(console));
    COMMANDS.put("sweep", console -> new SweepCommand(console));
  }

  private Main() {}

  /** Runs a command in its own process. */
  public static void main(String[] args) {
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Console console = new Console(System.in, new FileOutputStream(FileDescriptor.out), err);
    Runtime.getRuntime().addShutdownHook(new Thread(console::interrupt));
    if (DeployMode.isYarnCluster()) {
      YarnDriver.run(
          args.length == 0 ? "" : args[0], () -> run(console, args), console::firstError);
      return;
    }
    int code = run(console, args);
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Runs a command on the given streams, and returns its exit code. */
  public static int run(InputStream in, OutputStream out, PrintStream err, String... args) {
    return run(new Console(in, out, err), args);
  }

  private static int run(Console console, String... args) {
    try {
      int code = execute(console, args);
      console.out().flush();
      return code;
    } catch (Exception | VirtualMachineError | LinkageError | IOError e) {
      return ErrorReporter.report(e, console);
    } finally {
      console.finish();
    }
  }

  private static int execute(Console console, String... args) throws Exception {
    String[] words = ArgumentCheck.withHelpAsOption(args);
    CommandLine parser = parser(console, words.length == 0 ? "" : words[0]);
    ArgumentCheck.refuse(parser, words);
    CommandLine.ParseResult parsed = parser.parseArgs(words);
    CommandLine.ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine command = chosen.commandSpec().commandLine();
    if (parsed.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
      try (InputStream version = requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
        console.print("wdfagen " + new String(version.readAllBytes(), UTF_8).strip());
      }
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      console.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
    } else if (parsed.hasSubcommand()) {
      return command.<Callable<Integer>>getCommand().call();
    } else {
      throw new UsageException(
          "no command was given: use one of " + COMMANDS.keySet() + ", or --help");
    }
    return 0;
  }

  /** Only the named command is set up, since picocli's reflection is most of a small run. */
  private static CommandLine parser(Console console, String first) {
    CommandSpec top = CommandSpec.create().name("wdfagen").mixinStandardHelpOptions(true);
    top.usageMessage()
        .customSynopsis("submit.sh [spark-submit options] COMMAND [options]")
        .description("Generates exactly uniform, reproducible random Wheeler automata.")
        .footer(
            "Numbers may be written 1000000, 1_000_000, 1,000,000, 1e6, 2^20 or 1M.",
            "COMMAND --help lists a command's options.");
    CommandLine parser = new CommandLine(top);
    COMMANDS.forEach(
        (name, command) -> {
          if (name.equals(first) || !COMMANDS.containsKey(first)) {
            CommandLine sub = new CommandLine(command.apply(console));
            sub.getCommandSpec()
                .mixinStandardHelpOptions(true)
                .usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100);
            // A query may open with a comment, which looks like an option.
            parser.addSubcommand(
                name, sub.setUnmatchedOptionsArePositionalParams(name.equals("sql")));
          }
        });
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Long.class, typed(Numbers::count))
        .registerConverter(long.class, typed(Numbers::count))
        .registerConverter(EdgeRange.class, typed(Numbers::range))
        .registerConverter(Model.class, typed(Models::named))
        .registerConverter(Sampler.class, typed(Sampler::named));
  }

  private static <T> CommandLine.ITypeConverter<T> typed(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (UsageException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    };
  }
}
