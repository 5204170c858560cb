package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Slips in a command line that picocli would misread, or would not explain. */
final class ArgumentCheck {
  /** As submit.sh lists them. */
  private static final Pattern SPARK_OPTION =
      Pattern.compile(
          "--(master|deploy-mode|conf|name|jars|packages|exclude-packages|repositories|files|archives|properties-file|driver-(memory|cores|java-options|library-path|class-path)|(total-)?executor-(memory|cores)|num-executors|queue|principal|keytab|proxy-user|supervise)");

  private static final int MIN_ABBREVIATION = 3;

  private ArgumentCheck() {}

  /** {@code help generate} means {@code generate --help}. */
  static String[] withHelpAsOption(String... args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  /** Refuses the first slip, and names what was meant. */
  static void refuse(CommandLine parser, String... args) {
    if (args.length == 0 || args[0].matches("-h|--help|-V|--version")) {
      return;
    }
    CommandLine command = parser.getSubcommands().get(args[0]);
    if (command == null) {
      throw new UsageException(noCommand(args[0], parser.getSubcommands().keySet()));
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
          SPARK_OPTION.matcher(name).matches(),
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
                      name + " is no option, as long ones take two dashes: write " + meant);
                });
      }
    }
  }

  private static String noCommand(String word, Set<String> commands) {
    if (word.startsWith("-")) {
      return word + " stands before the command: put it after, as in generate " + word + " ...";
    }
    String start =
        word.toLowerCase(Locale.ROOT).substring(0, Math.min(MIN_ABBREVIATION, word.length()));
    List<String> like =
        commands.stream().filter(name -> !start.isEmpty() && name.startsWith(start)).toList();
    return "there is no command "
        + Units.quote(word)
        + ": "
        + (like.isEmpty()
            ? "use one of " + commands
            : "did you mean " + String.join(" or ", like) + "?");
  }
}
