package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;
import org.wdfagen.testing.Transcript;

/** Runs the manual's commands as they are written, but for those that are large or need a shell. */
class ManualTest {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^    \\./submit\\.sh (?!--[md])([^#|\\n]*)");

  private static final Pattern SLOW = Pattern.compile("out/big|--trials 1000");
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/answers.md",
        "docs/connectivity.md",
        "docs/python.md",
        "docs/families.md",
        "docs/formats.md",
        "docs/indexes.md",
        "docs/method.md",
        "docs/reads.md",
        "docs/sorters.md",
        "docs/sql.md"
      })
  void theQuickCommandsRun(String page) throws IOException {
    List<String> commands =
        COMMAND
            .matcher(Files.readString(Path.of(page)))
            .results()
            .map(line -> line.group(1))
            .filter(SLOW.asPredicate().negate())
            .toList();
    assertThat(commands).hasSizeGreaterThan(1);
    run(commands);
  }

  /** StandaloneIT runs the commands that name a cluster. */
  @ParameterizedTest
  @ValueSource(strings = {"tutorial", "corpora", "formats", "sequences", "table"})
  void theCommandsPrintWhatThePageShows(String page) throws IOException {
    List<Transcript> shown = Transcript.of("docs/" + page + ".md");
    assertThat(shown).isNotEmpty();
    for (Transcript command : shown.stream().filter(any -> !any.isForCluster()).toList()) {
      Object[] options =
          command.words().stream()
              .skip(1)
              .map(word -> word.startsWith("out/") ? folder.resolve(word) : word)
              .toArray();
      command.assertPrinted(Outcome.run(command.words().get(0), options), folder + "/", "");
    }
    if (page.equals("tutorial")) {
      assertThat(folder.resolve("out/five.svg"))
          .hasSameBinaryContentAs(Path.of("docs/tutorial.svg"));
      assertThat(Path.of("docs/tutorial.md"))
          .content()
          .contains(Files.readString(Path.of("conf/corpus-tutorial.spec")));
    }
  }

  /** Later examples read what earlier ones write. */
  @Test
  void everyHelpEndsWithExamplesThatRun() {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+) ")
            .matcher(Outcome.ok("--help").out())
            .results()
            .map(line -> line.group(1))
            .toList();
    assertThat(commands).hasSizeGreaterThan(10);
    for (String command : commands) {
      List<String> examples =
          Outcome.ok("help", command).out().split("\nExamples:\n")[1].lines().toList();
      assertThat(examples)
          .hasSizeBetween(1, 2)
          .allMatch(line -> line.startsWith("  ./submit.sh " + command));
      run(examples.stream().map(line -> line.substring("  ./submit.sh ".length())).toList());
    }
    assertThat(Outcome.ok("help generate").out())
        .containsSubsequence(
            "The family:",
            "--runs",
            "The draw:",
            "--seed",
            "--crossings",
            "Parquet tables:",
            "--encoding",
            "--dry-run");
  }

  private void run(List<String> commands) {
    for (String command : commands) {
      List<String> words =
          Transcript.words(command).stream()
              .map(word -> word.startsWith("out/") ? folder.resolve(word).toString() : word)
              .map(
                  word ->
                      word.matches("conf/corpus-(sorters|indexes|realistic|reads).spec")
                          ? shortened(word)
                          : word)
              .toList();
      Outcome outcome = Outcome.run(words.get(0), words.stream().skip(1).toArray());
      assertThat(outcome.code()).as(command + outcome.err()).isZero();
    }
  }

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  /** A suite's largest automata would take most of the time. */
  private String shortened(String spec) {
    try {
      return Files.writeString(
              folder.resolve("spec"),
              Files.readString(Path.of(spec))
                  .replace("1k..1M x10", "1k..3k +1k")
                  .replace("..1M", "..1k")
                  .replace("genome-length = 100k", "genome-length = 1k")
                  .replace("patterns = 10k", "patterns = 100")
                  .replace("1k, 10k, 50k", "1k"))
          .toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
