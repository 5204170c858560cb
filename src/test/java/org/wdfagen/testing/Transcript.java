package org.wdfagen.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A command in a console block of the manual, with the lines that follow it. */
public record Transcript(List<String> words, String printed) {
  private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");
  private static final Pattern COMMAND =
      Pattern.compile("\\$ \\./submit\\.sh (.*)\n((?:[^$].*\n)*)");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  /** The commands of a page, in order. */
  public static List<Transcript> of(String page) throws IOException {
    return BLOCK
        .matcher(Files.readString(Path.of(page)))
        .results()
        .flatMap(block -> COMMAND.matcher(block.group(1)).results())
        .map(command -> new Transcript(words(command.group(1)), command.group(2)))
        .toList();
  }

  /** Splits a command as a shell does, if it has only double quotes. */
  public static List<String> words(String command) {
    return WORD.matcher(command)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group())
        .toList();
  }

  public boolean isForCluster() {
    return words.get(0).equals("--master");
  }

  /**
   * Asserts that a command whose paths had another prefix printed these lines, but for its
   * progress, times and files.
   */
  public void assertPrinted(Outcome outcome, String prefix, String shownPrefix) {
    String both = outcome.succeeded().out() + outcome.err();
    assertThat(stable(both.replace(prefix, shownPrefix)))
        .as(String.join(" ", words))
        .isEqualTo(stable(printed));
  }

  private static List<String> stable(String text) {
    return text.lines()
        .filter(line -> !line.matches("\\d+%.*|.*, [\\d.]+ s(, \\[.*)?"))
        .map(line -> line.replaceFirst("(: \\d+ files?, .*| in [\\d.]+ s.*)", "").stripTrailing())
        .toList();
  }
}
