package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** AT&T text as foma and HFST write and read it. */
class AttTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1>2>>x|@0@",
        "1>2>>|@0@",
        "1>2>|@0@",
        "1>2>>>0.5|@0@",
        "1>2>~>~|~",
        "1>2>~|~",
        "1 2 ~|~",
        "1>2> > |' '",
        "1>2>@_SPACE_@>@_SPACE_@|' '",
        "1>2>@_TAB_@|>",
        "1>2>@_EPSILON_SYMBOL_@>x|@0@",
        "1>2>b>>0.5|b",
        "1>2>b>|b"
      })
  void blankAndEscapedLabelsAreRead(String line, String label) throws IOException {
    Path file = Files.writeString(folder.resolve("a.att"), decode("0>1>a>a\n" + line + "\n2\n"));
    Outcome read = ok("export --keep-labels --format csv -o -", file);
    assertThat(read.out().replace("\"", ""))
        .hasLineCount(3)
        .contains("\n1," + decode(label) + ",2\n");
    assertThat(run("stats", file).err().contains("empty move")).isEqualTo(label.equals("@0@"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0.3", "1"})
  void ourFomaFileIsReadBack(String share) {
    String options = "generate -n 300 -m 900 -a 12 -s 1 --connected --final-fraction " + share;
    Path file = folder.resolve("a.att");
    ok(options + " --format foma -o", file);
    assertThat(file).content().doesNotContain("Infinity").startsWith("0");
    if (!share.equals("0")) {
      assertThat(ok("export --format att -o -", file).out())
          .isEqualTo(ok(options + " --format att -o -").out());
    }
  }

  private static String decode(String text) {
    return text.replace('>', '\t').replace('~', '\u00a0');
  }

  @Test
  void fomaRefusesASourceThatWouldBeInNoLine(@TempDir Path own) throws IOException {
    Path file = Files.writeString(own.resolve("a.inter"), "3 2 0 1\n1 0 1\n1 1 2\n2\n");
    run("export --format foma", file, "-o", own.resolve("a.att"))
        .refused("in no line", "--format att");
    assertThat(Tables.files(own)).containsExactly(file);
  }
}
