package org.wdfagen.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.wdfagen.cli.command.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** Lays out a command's help: its options under headings, if it has any, and then its examples. */
final class HelpLayout {
  private static final int WIDTH = 100;

  private HelpLayout() {}

  static void apply(CommandLine command) {
    command
        .getCommandSpec()
        .mixinStandardHelpOptions(true)
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(WIDTH)
        .footerHeading("%nExamples:%n");
    Map<String, List<String>> groups = command.<Subcommand>getCommand().optionGroups();
    if (!groups.isEmpty()) {
      command
          .getHelpSectionMap()
          .put(
              CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST,
              help -> grouped(help, groups));
    }
  }

  private static String grouped(Help help, Map<String, List<String>> groups) {
    List<OptionSpec> left = new ArrayList<>(help.commandSpec().options());
    left.removeIf(OptionSpec::hidden);
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (heading, names) -> {
          List<OptionSpec> options = names.stream().map(help.commandSpec()::findOption).toList();
          left.removeAll(options);
          text.append(help.createHeading("%n" + heading + ":%n"))
              .append(help.optionListExcludingGroups(options));
        });
    return text + help.createHeading("%nOther options:%n") + help.optionListExcludingGroups(left);
  }
}
