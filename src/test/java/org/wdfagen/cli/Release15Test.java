package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.testing.Tables;

/** The samples of release 1.5. Like those of {@link ReleasedDataTest}, they must never change. */
class Release15Test {
  private static final Path V6 = Path.of("src/test/resources/released/v6");

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @Test
  void tablesOpenWithTheirStatesAndBytes() {
    ok("verify --replay", V6.resolve("table"));
    assertThat(V6.resolve("table.inter"))
        .hasBinaryContent(ok("export --format inter -o -", V6.resolve("table")).bytes());
    for (String words : List.of("words", "words.wdfa")) {
      assertThat(ok("match --from-source", V6.resolve(words), "tea", "te").out())
          .containsPattern("tea,1,.*,true\nte,1,.*,false\n");
    }
  }

  @Test
  void theCorpusOpensWithItsReadsAndMatches() {
    assertThat(ok("verify --replay", V6.resolve("corpus")).out())
        .contains("maximal matches, are true for 3");
    assertThat(V6.resolve("answers.csv"))
        .hasBinaryContent(
            ok(
                    "sql --format csv",
                    V6.resolve("corpus"),
                    "SELECT * FROM patterns JOIN maximal USING (automaton, id) ORDER BY automaton,"
                        + " id, start")
                .bytes());
    assertThat(V6.resolve("stats.csv"))
        .hasBinaryContent(ok("stats --csv", V6.resolve("corpus")).bytes());
    assertThat(V6.resolve("reads.csv"))
        .hasBinaryContent(
            ok("sql --format csv", V6.resolve("reads"), "SELECT * FROM patterns").bytes());
  }

  @ParameterizedTest
  @CsvSource({"suite, corpus.spec, compact", "genomes, genomes.spec, fasta"})
  void suitesVerifyAndAreWrittenAsBefore(
      String name, String spec, String format, @TempDir Path fresh) throws IOException {
    assertThat(ok("verify", V6.resolve(name)).out()).contains("match their checksums");
    ok("corpus --format " + format + " -o", fresh, V6.resolve(spec));
    assertThat(Tables.files(fresh))
        .hasSameSizeAs(Tables.files(V6.resolve(name)))
        .allSatisfy(
            file ->
                assertThat(file)
                    .hasSameBinaryContentAs(V6.resolve(name).resolve(file.getFileName())));
  }
}
