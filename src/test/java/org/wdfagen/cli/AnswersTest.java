package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** The command lcp, the transform --minimize, and the answers in a suite. */
class AnswersTest {
  private static final String DRAW = " -n 300 -m 700 -a 3 -s 2 ";

  @TempDir Path folder;

  @Test
  void theArrayIsPrintedOrWrittenInTheBinaryLayout() throws IOException {
    Path file = Files.writeString(folder.resolve("x.fa"), ">a\nACGT\n>b\nTCGT\n");
    Outcome printed = ok("lcp --kmer 2", file);
    assertThat(printed.out())
        .isEqualTo(
            "state,before,within\n0,0,inf\n1,0,inf\n2,0,inf\n3,1,inf\n4,0,2\n5,0,inf\n6,1,3\n");
    assertThat(printed.err()).contains("mean 0.78", "maximum 3", "5 of the 14");
    ok("lcp --kmer 2", file, "-o", folder.resolve("x.LCP"));
    ByteBuffer expected = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.of(0, 0, 0, 1, 0, 2, 0, 1, 3).forEach(expected::putInt);
    assertThat(folder.resolve("x.LCP")).hasBinaryContent(expected.array());
  }

  @Test
  void aShuffledFileNeedsItsKeyAndAnNfaIsRefused() throws IOException {
    Path file = folder.resolve("a.dot");
    ok("generate --shuffle-states" + DRAW + "-o", file);
    assertThat(ok("lcp", file).out()).isEqualTo(ok("lcp" + DRAW).out());
    Files.delete(folder.resolve("a.dot.order"));
    run("lcp", file).refused("Wheeler order");
    run("lcp --model nfa" + DRAW).refused("only DFAs");
    run("lcp -n 1e9 -m 2e9 -s 1").refused("--driver-memory");
    run("generate --minimize --model nfa -o -" + DRAW).refused("only DFAs");
  }

  @Test
  void minimizingRunsAfterTheChoiceOfFinalStates() {
    Tables.spark();
    String options = "generate --final-fraction 0.02" + DRAW;
    ok(options + "-o", folder.resolve("a.inter"));
    Outcome minimum = ok("export --minimize --format csv -o -", folder.resolve("a.inter"));
    assertThat(minimum.err()).contains("the minimum automaton has n=");
    assertThat(ok(options + "--minimize --format csv -o -").out())
        .isEqualTo(minimum.out())
        .isNotEqualTo(ok("generate --minimize --format csv -o -" + DRAW).out());
    ok(options + "--minimize --shuffle-states --count 2 -o", folder.resolve("t"));
    ok("verify --replay", folder.resolve("t"));
    assertThat(ok("export --automaton 0 --format csv -o -", folder.resolve("t")).out())
        .isEqualTo(minimum.out());
    run("generate --final-fraction 0 --minimize -o -" + DRAW).refused("language is empty");
  }

  @Test
  void aSuiteHasItsAnswersAndAColumnForEachSetting() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed=2\n"
                + "n=300\n"
                + "m=700\n"
                + "sigma=3\n"
                + "connected=true\n"
                + "lcp=true\n"
                + "label-offset=1\n"
                + "patterns=40\n"
                + "pattern-length=2, 9\n"
                + "from-source=true\n"
                + "final-fraction=0.5\n"
                + "shuffle-states=true\n"
                + "[a]\n"
                + "[b]\n"
                + "minimize=true\n"
                + "patterns=0\n");
    Path suite = folder.resolve("suite");
    ok("corpus --format inter -o", suite, spec);
    ok("verify", suite);
    List<List<String>> rows =
        Tables.duck(
            "SELECT file, lcp, patterns, command, concat_ws(' ', pattern_length, label_offset,"
                + " minimize, number_of_patterns) FROM '"
                + suite
                + "/index.csv'");
    assertThat(rows).extracting(row -> row.get(4)).containsExactly("2 1 40", "9 1 40", "1 true");
    for (List<String> row : rows) {
      Path file = suite.resolve(row.get(0));
      assertThat(suite.resolve(row.get(1))).hasContent(ok("lcp", file).out());
      ok(row.get(3).replaceAll("^\\S+ | \\S+$", ""), folder.resolve(row.get(0)));
      assertThat(folder.resolve(row.get(0))).hasSameBinaryContentAs(file);
      if (row.get(2) != null) {
        assertThat(suite.resolve(row.get(2) + ".answers"))
            .hasContent(
                ok("match --from-source", file, "--patterns", suite.resolve(row.get(2))).out())
            .content()
            .contains("true", "false");
      }
    }
    run("corpus -o", folder.resolve("c"), spec).refused("only for a suite");
    run(
            "corpus --format compact -o",
            folder.resolve("c"),
            Files.writeString(spec, "seed=1\nn=9\nm=20\nsigma=3\nlabel-offset=1"))
        .refused("label-offset");
    run(
            "corpus --format dot -o",
            folder.resolve("c"),
            Files.writeString(spec, "seed=1\nn=9\nm=20\nsigma=3\nmodel=nfa\nlcp=true"))
        .refused("lcp = false");
  }

  @Test
  void aParquetCorpusTakesPatternsFromTheSource() throws IOException {
    Tables.spark();
    Path corpus = folder.resolve("c");
    ok(
        "corpus -o",
        corpus,
        Files.writeString(
            folder.resolve("spec"),
            "seed=2\n"
                + "n=300\n"
                + "m=700\n"
                + "sigma=3\n"
                + "connected=true\n"
                + "patterns=5\n"
                + "pattern-length=3\n"
                + "from-source=true"));
    ok("verify", corpus);
    assertThat(
            ok(
                    "sql --format csv",
                    corpus,
                    "SELECT pattern, count, `from`, `to`, accepted FROM patterns")
                .out())
        .isEqualTo(ok("patterns --number 5 --length 3 --from-source", corpus).out());
  }

  @Test
  void theLabelByteZeroIsWarnedOf() {
    assertThat(ok("generate" + DRAW + "-o", folder.resolve("a.L")).err()).contains("byte 0");
    assertThat(ok("generate" + DRAW + "--label-offset 1 -o", folder.resolve("b.L")).err())
        .doesNotContain("warning");
  }

  @Test
  void aMinimizedTrieIsVerifiedAsADfa(@TempDir Path out) throws IOException {
    String trie = "generate --model trie -n 200 -a 2 --dead-ends 60 -s 1 ";
    ok(trie + "-o", out.resolve("trie"));
    ok(trie + "--minimize -o", out.resolve("drawn"));
    ok("export --minimize", out.resolve("trie"), "-o", out.resolve("exported"));
    Path spec =
        Files.writeString(
            out.resolve("spec"), "seed=1\nmodel=trie\nn=200\nsigma=2\nminimize=true\n");
    ok("corpus --format dot", spec, "-o", out.resolve("suite"));
    assertThat(
            ok("verify", out.resolve("drawn"), out.resolve("exported"), out.resolve("suite")).out())
        .contains("Wheeler DFA")
        .doesNotContain("Wheeler trie");
  }
}
