package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;

/**
 * OpenFst, foma and HFST as the judges of the AT&T formats and of minimizing, and as the writers of
 * DOT.
 */
class FiniteStateToolsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", " --final-fraction 0", " --model nfa --final-fraction 0.3"})
  void openFstGivesOurFileBack(String options) throws Exception {
    Path file = folder.resolve("a.att");
    Outcome.ok("generate -n 300 -m 900 -a 12 -s 1" + options + " -o", file);
    for (String print : List.of("fstprint --acceptor", "fstprint")) {
      Path back =
          shell(
              "fstcompile --acceptor --keep_state_numbering a.att | " + print + " > back.att",
              "back.att");
      assertThat(file).hasBinaryContent(Outcome.ok("export --format att -o -", back).bytes());
    }
    Path drawn =
        shell("fstcompile --acceptor --keep_state_numbering a.att | fstdraw > a.dot", "a.dot");
    assertThat(Outcome.ok("verify --model nfa --split-labels", drawn).out())
        .contains("900 edges and 12 labels");
  }

  @Test
  void openFstsWeightsEmptyMovesAndBinaryFiles() throws Exception {
    Path weighted =
        shell(
            "printf '0 1 1 0.5\\n"
                + "1 1 1 1.5\\n"
                + "1\\n"
                + "' | fstcompile --acceptor | tee w.fst | fstdraw --acceptor > w.dot",
            "w.dot");
    assertThat(Outcome.run("sort", weighted).err()).contains("'1/0.5'");
    Outcome.ok("sort --split-labels", weighted);
    Outcome.run("sort", folder.resolve("w.fst")).refused("fstprint");
    Path empty = shell("printf '0 1 0 0\\n1\\n' | fstcompile | fstprint > e", "e");
    Outcome.run("sort", empty).refused("empty move", "--no-split-labels");
    Outcome.ok("sort --no-split-labels", empty);
  }

  @Test
  void fomasTwoFormatsAgree() throws Exception {
    Path dot =
        shell(
            "foma -q -e 'regex [a|b] c:d 0:e;' -e 'print dot > f.dot' -e 'write att > f.att' -s",
            "f.dot");
    for (Outcome sorted :
        List.of(
            Outcome.run("sort --split-labels", dot),
            Outcome.run("sort --split-labels", folder.resolve("f.att")))) {
      assertThat(sorted.out()).startsWith("not Wheeler: two labels enter state 1");
      assertThat(sorted.err()).contains("empty move").containsPattern("dropped|its input alone");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--labels ACGT", "-a 12 --final-fraction 0.1"})
  void fomaAndHfstGiveOurFileBack(String options) throws Exception {
    Outcome.ok(
        "generate -n 300 -m 700 -s 1 --connected --format foma " + options + " -o",
        folder.resolve("a.att"));
    shell(
        "foma -q -e 'read att a.att' -e 'write att > foma.att' -s && hfst-txt2fst a.att |"
            + " hfst-fst2txt | sed 's/\\t0.000000$//' > hfst.att",
        "");
    for (String name : List.of("foma.att", "hfst.att")) {
      assertThat(Files.readAllLines(folder.resolve(name)))
          .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("a.att")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "0.02"})
  void openFstFindsTheMinimumEquivalent(String share) throws Exception {
    String generate = "generate -n 3000 -m 4500 -a 2 -s 3 --dead-ends 3 --final-fraction " + share;
    Outcome.ok(generate + " -o", folder.resolve("a.att"));
    Outcome.ok(generate + " --minimize -o", folder.resolve("b.att"));
    shell(
        "fstcompile --acceptor a.att a.fst && fstcompile --acceptor b.att b.fst && fstequivalent"
            + " a.fst b.fst && sed '$d' b.att | fstcompile --acceptor - c.fst && ! fstequivalent"
            + " a.fst c.fst",
        "");
    assertThat(Files.size(folder.resolve("b.att"))).isLessThan(Files.size(folder.resolve("a.att")));
  }

  private Path shell(String script, String result) throws Exception {
    Child.run(folder, Map.of(), "bash", "-o", "pipefail", "-c", script).succeeded();
    return folder.resolve(result);
  }
}
