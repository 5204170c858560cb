package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Strings;
import org.wdfagen.testing.Tables;

/** Word lists and texts as automata. */
class ByteStringsTest {
  private static final String LINES = " --trie --input-format lines";
  private static final String TEXT = " --trie --input-format text";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> column(Outcome outcome, int fromEnd) {
    return outcome
        .out()
        .lines()
        .skip(1)
        .map(row -> row.split(","))
        .map(cells -> cells[cells.length - fromEnd])
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"words.wdfa", "words"})
  void aDictionaryAnswersMembershipAlsoWhenItIsMinimized(String name) throws IOException {
    Tables.spark();
    Path words = file("words.txt", "\uFEFFTAP\r\nTAPS\r\nTOP\r\nTOPS\r\n# 1\r\nÉTÉ");
    Path queries = file("q", "TAP\nTA\ntap\nT OP\n# 1\nÉTÉ\n1\n\nTUP");
    Path stored = folder.resolve(name);
    for (String minimize : List.of("", " --minimize")) {
      ok("export --overwrite" + LINES + minimize, words, "-o", stored);
      assertThat(column(ok("match --from-source", stored, "--patterns", queries), 1))
          .containsExactly(
              "true", "false", "false", "false", "true", "true", "false", "false", "false");
    }
    assertThat(ok("verify", stored).out()).contains("14 states");
  }

  @Test
  void aTextCountsOccurrences() throws IOException {
    Path text = file("t", "a b\r\na b é\n\\x41");
    assertThat(
            column(
                ok("match" + TEXT, text, "a b", " ", "\\x0A", "é", "b\\x0D\\x0Aa", "A", "\\x5Cx41"),
                3))
        .containsExactly("2", "3", "2", "1", "1", "0", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lines", "csv", "pizzachili"})
  void patternsOfAnyBytesAreReadBack(String format) throws IOException {
    byte[] bytes = new byte[3000];
    new SplittableRandom(1).nextBytes(bytes);
    Path text = Files.write(folder.resolve("t"), bytes);
    Path patterns = folder.resolve("q");
    ok(
        "patterns --number 2000 --length 3 --hits 0.5" + TEXT,
        text,
        "--format",
        format,
        "-o",
        patterns);
    assertThat(format.equals("csv") ? patterns : folder.resolve("q.answers"))
        .hasBinaryContent(ok("match" + TEXT, text, "--patterns", patterns).bytes());
    if (format.equals("pizzachili")) {
      String all = Files.readString(patterns, ISO_8859_1);
      String raw = all.substring(all.indexOf('\n') + 1);
      assertThat(
              IntStream.range(0, 2000)
                  .filter(
                      i -> new String(bytes, ISO_8859_1).contains(raw.substring(3 * i, 3 * i + 3))))
          .hasSize(1000);
    }
  }

  @ParameterizedTest
  @CsvSource({"--trie, 999", "--kmer 3, 3"})
  void all256BytesAreLabels(String kind, int k) throws IOException {
    String bytes =
        IntStream.range(0, 256).mapToObj(Character::toString).collect(Collectors.joining());
    List<String> texts = List.of(bytes, Strings.random("\n\r\033Jÿ", 300, new SplittableRandom(1)));
    for (int i = 0; i < texts.size(); i++) {
      Files.writeString(folder.resolve("t" + i), texts.get(i), ISO_8859_1);
    }
    assertThat(
            ok("export --format csv -o - --input-format text " + kind, folder)
                .out()
                .lines()
                .skip(1))
        .containsExactlyElementsOf(
            Strings.edges(texts, k).stream()
                .map(edge -> edge.src() + "," + edge.label() + "," + edge.dst())
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"dot", "wgt", "csv", "inter", "interm", "att", "foma", "iol", "binary", "compact"})
  void everyFormatKeepsTheOrderOfTheLabels(String format) throws IOException {
    Path text = file("t", "it's 10 past 2, é\n");
    for (String source :
        List.of(
            "export --keep-labels" + TEXT + " " + text,
            "generate -n 30 -m 70 -s 1 --labels $09:A")) {
      Path file = folder.resolve(format.equals("iol") ? "x.L" : "x");
      if (!format.equals("binary") || source.startsWith("export")) {
        ok(
            source.replace(format.equals("binary") ? " --keep-labels" : "\0", "")
                + " --overwrite --format "
                + format
                + " -o",
            file);
        ok("verify", file);
        assertThat(ok("lcp", file).out())
            .isEqualTo(ok(source.replaceFirst("export --keep-labels|generate", "lcp")).out());
      }
    }
  }

  @Test
  void visibleBytesKeepTheirNamesAndOthersAreNumbers() throws IOException {
    assertThat(ok("export --format csv -o -" + LINES, file("t", "ab")).out())
        .endsWith("0,a,1\n1,b,2\n");
    assertThat(ok("export --format csv -o -" + LINES, file("t", "a ")).out())
        .endsWith("2,32,1\n0,97,2\n");
  }

  @Test
  void optionsThatDoNotApplyAreRefused() throws IOException {
    Path text = file("t", "ab");
    run("stats --input-format text", text).refused("--trie");
    run("stats --both-strands" + TEXT, text).refused("--both-strands");
    run("stats --labels ab" + TEXT, text).refused("--labels");
    run("stats" + LINES, file("t", "\n")).failed("empty");
  }

  @Test
  void aWordMayStartAsBzip2Does() throws IOException {
    assertThat(
            column(ok("match --from-source" + LINES, file("x", "BZh is a word\nfoo\n"), "foo"), 1))
        .containsExactly("true");
  }

  @Test
  void theDigitZeroIsNoEmptyMove() throws IOException {
    assertThat(ok("export --format foma -o -" + LINES, file("x", "a0\n")).out())
        .contains("\t49\t49\n", "\t98\t98\n");
  }

  @Test
  void aNameThatOnlyLooksLikeAByteIsKept() throws IOException {
    String list = "src,label,dst\n0,A,1\n0,\\x20,2\n0,a,3\n";
    assertThat(ok("export --format csv -o -", file("x.csv", list)).out().replace("\"", ""))
        .isEqualTo(list);
  }

  @Test
  void aSetOfKmersMayHaveAnyBytes() throws IOException {
    Path text =
        Files.write(folder.resolve("x"), new byte[] {0, 1, 2, 10, -1, 0, 1, 2, -2, 10, -1, 0});
    assertThat(
            ok(
                    "export --kmer-set 3 --min-count 2 --input-format text -o",
                    folder.resolve("x.wdfa"),
                    text)
                .err())
        .contains("has 2 k-mers");
  }
}
