package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.analysis.CompactAutomaton;
import org.wdfagen.analysis.Counts;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.nfa.NfaFamily;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.compact.CompactFile;
import org.wdfagen.testing.PushdownCheck;
import org.wdfagen.testing.Tables;

/** What only NFAs have. */
class NfaTest {
  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @Test
  void aCorpusShowsModelsAndRepeats() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed = 1\n"
                + "n = 100\n"
                + "m = 2n\n"
                + "sigma = 4\n"
                + "[a]\n"
                + "[b]\n"
                + "model = nfa\n"
                + "[c]\n"
                + "model = nfa\n"
                + "repeats = 7, 0.5n\n"
                + "shuffle-states = yes");
    Path corpus = folder.resolve("c");
    ok("corpus", spec, "-o", corpus);
    assertThat(ok("sql --format csv", corpus, "SELECT model, repeats FROM automata").out())
        .isEqualTo("model,repeats\ndfa,0\nnfa,\nnfa,7\nnfa,50\n");
    List<List<String>> rows =
        Tables.duck(
            "SELECT model, repeats, seed FROM '"
                + corpus
                + "/automata/*.parquet' ORDER BY automaton");
    assertThat(rows.get(3)).startsWith("nfa", "50");
    assertThat(ok("export --automaton 3 -o -", corpus).out())
        .isEqualTo(
            ok("generate --model nfa --repeats 50 -n 100 -m 200 -a 4 -o - -s", rows.get(3).get(2))
                .out());
    assertThat(ok("verify --replay", corpus).out()).contains("4 Wheeler graphs");
  }

  @Test
  @Tag("slow")
  void pushedDownResultsEqualUnpushedOnes() {
    assertThat(PushdownCheck.runOnNfas(Tables.spark(), 20)).isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 32, 64, 128})
  void theCompactFileIsNearTheBoundAndCanBeNavigated(int density) throws IOException {
    NfaFamily family = new NfaFamily(2_560_000 / density, 2_560_000, 128);
    Path file = folder.resolve("a.wdfa");
    ok("generate --model nfa -s 1 -n", family.n(), "-m", family.m(), "-o", file);
    assertThat(8.0 * Files.size(file)).isLessThan(1.05 * Counts.log2Nfas(family));
    SeededNfa seeded = SeededNfa.of(family, 1, Sampler.TUNED);
    try (CompactFile stored = CompactFile.open(file)) {
      for (long index : new long[] {0, 65_535, 65_536, 2_559_999}) {
        Edge edge = seeded.edge(index);
        assertThat(stored.edge(index)).isEqualTo(edge);
        assertThat(stored.transitions(edge.src(), edge.label()))
            .isEqualTo(seeded.transitions(edge.src(), edge.label()));
        assertThat(stored.inEdges(edge.dst())).isEqualTo(seeded.inEdges(edge.dst()));
      }
    }
    assertThatThrownBy(() -> CompactAutomaton.open(file)).hasMessageContaining("holds an NFA");
  }

  @Test
  void picturesAndSweepsNameTheModel() {
    assertThat(ok("draw --model nfa -n 6 -m 9 -a 2 --repeats 2 -s 1").out())
        .contains("Wheeler NFA", ">R<");
    ok(
        "sweep --model nfa -n 50 -a 2 --trials 5 --densities 1.5,2.5 -s 1 -o",
        folder.resolve("s.csv"));
    assertThat(folder.resolve("s.csv"))
        .content()
        .contains("format_version,model,repeats,options\n", "50,125,2,", ",3,nfa,,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-m 13|use m from 4 to 12",
        "-m 11 --repeats 0|use repeats from 1 to 2",
        "-m 6 --repeats 3|use repeats from 0 to 2",
        "-m 6 --allow-unused-labels|every label"
      })
  void anEmptyFamilyGetsItsValidRange(String options, String message) {
    run("generate --model nfa -n 5 -a 2 -o - " + options).refused(message);
  }
}
