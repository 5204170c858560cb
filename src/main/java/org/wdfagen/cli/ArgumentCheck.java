package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Finds the mistakes in a command line that picocli would misread, or would not explain. */
final class ArgumentCheck {
  /** The options of spark-submit that take a value. A test compares them with Spark's own list. */
  private static final Pattern SPARK_OPTION =
      Pattern.compile(
          "-c|--(master|remote|deploy-mode|class|conf|name|jars|packages|exclude-packages|repositories|(py-)?files|archives|(extra-)?properties-file|driver-(memory|cores|java-options|library-path|class-path|default-class-path)|(total-)?executor-cores|executor-memory|num-executors|queue|principal|keytab|proxy-user)");

  private static final Set<String> SPARK_FLAGS =
      Set.of("-v", "--verbose", "--supervise", "--load-spark-defaults");

  private static final int MIN_ABBREVIATION = 3;

  private ArgumentCheck() {}

  /** {@code help generate} means {@code generate --help}. */
  static String[] withHelpAsOption(String... args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  /** Refuses anything before the command that is not for spark-submit. */
  static void checkSparkOptions(List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      String name = words.get(i).split("=", 2)[0];
      if (!SPARK_FLAGS.contains(name)) {
        refuseIf(
            !SPARK_OPTION.matcher(name).matches(),
            name
                + " comes before the command, and spark-submit has no such option: put it after"
                + " the command");
        i += name.equals(words.get(i)) ? 1 : 0;
        refuseIf(i == words.size(), name + " has no value: see spark-submit --help");
      }
    }
  }

  /**
   * The master that the options of spark-submit name, or else the one that it has set, unless that
   * is local.
   */
  static Optional<String> clusterMaster(List<String> sparkOptions) {
    return Pattern.compile("(?:^|\n)(?:--master[=\n]|(?:--conf=)?spark\\.master=)(.+)")
        .matcher(String.join("\n", sparkOptions))
        .results()
        .map(found -> found.group(1))
        .reduce((first, last) -> last)
        .or(() -> Optional.ofNullable(System.getProperty("spark.master")))
        .filter(master -> !master.matches("local(\\[.*)?"));
  }

  /** Refuses the first mistake, and names what was meant. */
  static void refuse(CommandLine parser, String... args) {
    if (args.length == 0 || args[0].matches("-h|--help|-V|--version")) {
      return;
    }
    CommandLine command = parser.getSubcommands().get(args[0]);
    if (command == null) {
      throw new UsageException(noCommand(args[0], parser));
    }
    Map<String, OptionSpec> options = command.getCommandSpec().optionsMap();
    for (int i = 1; i < args.length && !args[i].equals("--"); i++) {
      String name = args[i].split("=", 2)[0];
      OptionSpec option = options.get(name);
      if (option != null) {
        i += name.equals(args[i]) ? option.arity().min() : 0;
        continue;
      }
      refuseIf(
          SPARK_OPTION.matcher(name).matches() || name.equals("--supervise"),
          name
              + " is an option of spark-submit: put it before the command, as in submit.sh "
              + name
              + " ... "
              + args[0]);
      // To picocli, -overwrite is -o with the value verwrite.
      if (name.matches("-[a-z][a-z-]*") && name.length() > MIN_ABBREVIATION) {
        options.keySet().stream()
            .filter(known -> known.startsWith("-" + name))
            .min(Comparator.comparingInt(String::length))
            .ifPresent(
                meant -> {
                  throw new UsageException(
                      name
                          + " is not an option, since long options take two dashes: write "
                          + meant);
                });
      }
    }
  }

  private static String noCommand(String word, CommandLine parser) {
    if (word.startsWith("-")) {
      return word
          + " comes before the command: put it after the command, as in generate "
          + word
          + " ...";
    }
    List<String> like =
        new CommandLine.UnmatchedArgumentException(parser, List.of(word)).getSuggestions();
    return "there is no command "
        + Units.quote(word)
        + ": "
        + (like.isEmpty() ? "use" : "did you mean " + like.get(0) + "? Use")
        + " one of "
        + parser.getSubcommands().keySet();
  }
}
