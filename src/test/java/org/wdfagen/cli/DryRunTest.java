package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What --dry-run predicts, and other statements that must be true. */
class DryRunTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-n 300k -m 310k -a 4 --dead-ends 5",
        "-n 300k -m 400k -a 4 --dead-ends 100 --label-weights 5,1,1,1",
        "-n 300k -a 4 --model trie"
      })
  void theSizeOfACompactFileIsWithinATenth(String family) {
    String command = "generate -s 1 --format compact " + family;
    assertThat(kilobytes(ok(command + " --dry-run").out(), "size"))
        .isCloseTo(ok(command + " -o -").bytes().length / 1e3, Percentage.withPercentage(10));
  }

  @Test
  void theKeyIsCounted() throws IOException {
    String command =
        "generate -n 30k -m 60k -a 4 -s 1 --shuffle-states -o " + folder.resolve("a.dot");
    double predicted = kilobytes(ok(command + " --dry-run").out(), "key");
    ok(command);
    assertThat(predicted)
        .isCloseTo(Files.size(folder.resolve("a.dot.order")) / 1e3, Percentage.withPercentage(1));
    run(command + " --dry-run").refused("--overwrite");
  }

  @Test
  void whatARunWouldRefuseIsRefused() {
    run("generate --model trie -n 400M -a 4 --dry-run").refused("--driver-memory");
    run("generate -n 1e13 -m 1e15 --dry-run").refused("--range");
  }

  @Test
  void theChanceOfAConnectedDrawAllowsForFewDeadEnds() {
    String command = "generate -n 4.7M -m 4733370 -a 4 --connected --dry-run";
    run(command).refused("one in 66");
    ok(command + " --dead-ends 5");
  }

  @Test
  void theHelpHidesWhatOnlyTheClusterIsSent() {
    assertThat(ok("generate --help").out()).doesNotContain("--measured");
  }

  private static double kilobytes(String plan, String row) {
    Matcher size = Pattern.compile(row + " +about ([\\d.]+) kB").matcher(plan);
    assertThat(size.find()).as(plan).isTrue();
    return Double.parseDouble(size.group(1));
  }
}
