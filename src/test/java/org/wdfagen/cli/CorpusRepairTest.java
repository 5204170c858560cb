package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** A corpus keeps what it can after a failure or a loss, and its stored answers are true. */
class CorpusRepairTest {
  private static final String TOP = "seed=1\nn=40\nm=100\nsigma=3\npatterns=20\npattern-length=2\n";
  private static final String PLAIN = "[a]\nshuffle-states=true\n";
  private static final String FROM_SOURCE =
      "[b]\nconnected=true\nfrom-source=true\nfinal-fraction=0.5\n";
  private static final String VERDICTS =
      "SELECT automaton, count(accepted) AS c FROM patterns GROUP BY 1 ORDER BY 1";

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  private Path corpus() {
    return folder.resolve("c");
  }

  private Outcome write(String spec, String options) throws IOException {
    return run(
        "corpus " + options, Files.writeString(folder.resolve("spec"), spec), "-o", corpus());
  }

  @Test
  void acceptedIsNullUnlessAPatternStartsAtTheSource() throws IOException {
    write(TOP + PLAIN, "").succeeded();
    write(TOP + PLAIN + FROM_SOURCE, "").succeeded();
    assertThat(Tables.duck(VERDICTS.replace("patterns", "'" + corpus() + "/patterns/*.parquet'")))
        .containsExactly(List.of("0", "0"), List.of("1", "20"));
    assertThat(ok("verify", corpus()).out())
        .contains("the answers to the patterns are true for 2 automata");
    run("export --automaton 1 -o -", corpus().resolve("edges"))
        .refused("final states", corpus().toString());
    run("export -o -", Tables.parquetFiles(corpus().resolve("edges")).get(1))
        .refused("final states");
  }

  @Test
  void aMixedCorpusOfRelease14ShowsNullAndGrows() throws IOException {
    Path released = Path.of("src/test/resources/released/v5");
    FileUtils.copyDirectory(released.resolve("mixed").toFile(), corpus().toFile());
    String spec = Files.readString(released.resolve("mixed.spec"));
    ok("verify", corpus());
    assertThat(ok("sql --format csv", corpus(), VERDICTS).out())
        .isEqualTo("automaton,c\n0,0\n1,20\n");
    assertThat(write(spec, "").succeeded().err()).contains("holds this corpus already");
    assertThat(write(spec + "[z]\nm=40\nconnected=true\nmax-tries=1\n", "").code()).isNotZero();
    assertThat(write(spec + "[c]\n", "").succeeded().err()).contains("resuming: 2 of 3");
    assertThat(Tables.duck(VERDICTS.replace("patterns", "'" + corpus() + "/patterns/*.parquet'")))
        .extracting(row -> row.get(1))
        .containsExactly("0", "20", "0");
  }

  @Test
  void answersThatMatchTheirChecksumsButNotTheAutomatonFail() throws IOException {
    write(TOP.replace("seed=1", "seed=2") + PLAIN, "").succeeded();
    Path other = Files.move(corpus(), folder.resolve("other"));
    write(TOP + PLAIN, "").succeeded();
    FileUtils.copyDirectory(
        other.resolve("patterns").toFile(), corpus().resolve("patterns").toFile());
    ObjectMapper json = new ObjectMapper();
    ObjectNode manifest = (ObjectNode) json.readTree(corpus().resolve("_wdfa.json").toFile());
    manifest.set(
        "patternFiles", json.readTree(other.resolve("_wdfa.json").toFile()).get("patternFiles"));
    json.writeValue(corpus().resolve("_wdfa.json").toFile(), manifest);
    run("verify", corpus()).failed("the answers to the patterns, automaton 0");
  }

  @Test
  void aRerunWritesOnlyThePieceThatLostAFile() throws IOException {
    write(TOP + PLAIN + FROM_SOURCE, "").succeeded();
    List<Path> files = Tables.files(corpus());
    Files.delete(Tables.files(corpus().resolve("_states")).get(0));
    assertThat(write(TOP + PLAIN + FROM_SOURCE, "").succeeded().err()).contains("resuming: 1 of 2");
    assertThat(Tables.files(corpus())).isEqualTo(files);
    ok("verify --replay", corpus());
  }

  @Test
  void aPieceIsKeptWhenAnEntryBeforeItIsEdited() throws IOException {
    write(TOP + PLAIN, "").succeeded();
    assertThat(
            write(TOP + PLAIN + "[z]\nm=40\nconnected=true\nmax-tries=1\n" + FROM_SOURCE, "")
                .code())
        .isNotZero();
    assertThat(write(TOP + PLAIN + "[z]\nm=90\n" + FROM_SOURCE, "").succeeded().err())
        .contains("resuming: 2 of 3");
    ok("verify --replay", corpus());
  }

  @Test
  void growthRemovesTheChecksumsOfTheFilesThatItReplaces() throws IOException {
    Path original = folder.resolve("original");
    write(TOP + PLAIN, "").succeeded();
    Files.move(corpus(), original);
    org.apache.hadoop.fs.FileSystem.getLocal(new Configuration())
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(original.toUri()),
            new org.apache.hadoop.fs.Path(corpus().toUri()));
    assertThat(Tables.files(corpus().resolve("automata"))).hasSize(2);
    write(TOP + PLAIN + FROM_SOURCE, "").succeeded();
    assertThat(Tables.spark().read().parquet(corpus() + "/automata").collectAsList()).hasSize(2);
  }

  @Test
  void aFailedOverwriteKeepsTheRecordOfLike() throws IOException {
    Path released = Path.of("src/test/resources/released/v5");
    FileUtils.copyDirectory(released.resolve("like").toFile(), corpus().toFile());
    String failing =
        "seed=1\n[a]\nlike="
            + Path.of("docs/example.fa.gz").toAbsolutePath()
            + "\nkmer=5\n[z]\nn=500\nm=500\nsigma=2\nconnected=true\nmax-tries=1\n";
    write(failing, "--overwrite").failed("unfinished");
    assertThat(corpus().resolve("_wdfa.like"))
        .hasSameBinaryContentAs(released.resolve("like/_wdfa.like"));
    ok("corpus", released.resolve("like.spec"), "-o", corpus());
  }

  @Test
  void itGrowsPastAutomataOfWhichNothingIsLeft() throws IOException {
    String spec =
        "seed=2\n"
            + "sigma=2\n"
            + "[a]\n"
            + "n=20\n"
            + "m=35\n"
            + "connected=true\n"
            + "crossings=1\n"
            + "[b]\n"
            + "n=40\n"
            + "m=39\n"
            + "reachable=true\n"
            + "replicates=6\n";
    assertThat(write(spec, "").succeeded().err()).contains("no rows for");
    assertThat(write(spec + "[c]\nn=5\nm=6", "").succeeded().err()).contains("resuming: 7 of 8");
    ok("verify --replay", corpus());
  }

  @Test
  void manySmallEntriesShareAPiece() throws IOException {
    write(
            "seed=1\nn=5\nm=6\nsigma=2\n"
                + IntStream.range(0, 100)
                    .mapToObj(i -> "[e" + i + "]\n")
                    .collect(Collectors.joining()),
            "")
        .succeeded();
    assertThat(Tables.parquetFiles(corpus().resolve("edges"))).hasSize(1);
  }
}
