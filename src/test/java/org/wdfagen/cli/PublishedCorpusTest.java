package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.Tables;

/** A finished corpus can be checked, regenerated in part, and grown. */
@Tag("slow")
class PublishedCorpusTest {
  private static final String FIRST =
      "seed = 1\n"
          + "sigma = 4\n"
          + "n = 200\n"
          + "[a]\n"
          + "m = 2n\n"
          + "reachable = true\n"
          + "shuffle-states = true\n"
          + "patterns = 5\n";
  private static final String SECOND =
      "[b]\nm = 3n\nconnected = true\ncrossings = 2\nshuffle-states = true\nreplicates = 2\n";
  private static final String THIRD = "[c]\nm = 300\nfinal-fraction = 0.5\npatterns = 7\n";

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @Test
  void eachAutomatonHasItsVerdictAndItsCommand() throws IOException {
    Path corpus = write("c", FIRST + SECOND);
    List<List<String>> rows =
        Tables.duck(
            "SELECT verdict, command FROM '" + corpus + "/automata/*.parquet' ORDER BY automaton");
    assertThat(rows)
        .extracting(row -> row.get(0))
        .containsExactly("wheeler", "not-wheeler", "not-wheeler");
    for (int i = 0; i < rows.size(); i++) {
      Path alone = folder.resolve("alone" + i);
      ok(rows.get(i).get(1).replaceAll("^\\S+ | \\S+$", ""), alone);
      assertThat(Tables.edges(alone))
          .isEqualTo(Tables.edges(corpus.resolve("edges"), "automaton = " + i));
    }
  }

  @Test
  void negativesMustHaveTheirCertificates() throws IOException {
    Path corpus = write("c", FIRST + SECOND);
    assertThat(ok("verify --replay", corpus).out()).contains("2 are negatives");
    // These certificates are intact, and are those of other automata.
    Path other = write("other", FIRST.replace("seed = 1", "seed = 2") + SECOND);
    ObjectMapper json = new ObjectMapper();
    JsonNode manifest = json.readTree(corpus.resolve("_wdfa.json").toFile());
    JsonNode others = json.readTree(other.resolve("_wdfa.json").toFile()).get("sideFiles");
    for (int i = 0; i < others.size(); i++) {
      String name = others.get(i).get("name").asText();
      if (name.startsWith("_crossings")) {
        Files.copy(other.resolve(name), corpus.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        ((ArrayNode) manifest.get("sideFiles")).set(i, others.get(i));
      }
    }
    json.writeValue(corpus.resolve("_wdfa.json").toFile(), manifest);
    run("verify", corpus).failed("automaton 1", "lacks an edge");
  }

  @Test
  void theSameSpecGivesTheSameBytesAndASecondRunDoesNothing() throws IOException {
    Path corpus = write("c", FIRST + SECOND);
    Path again = write("again", FIRST + SECOND);
    assertThat(Tables.files(corpus))
        .hasSameSizeAs(Tables.files(again))
        .allSatisfy(
            file ->
                assertThat(file).hasSameBinaryContentAs(again.resolve(corpus.relativize(file))));
    FileTime written = Files.getLastModifiedTime(corpus.resolve("_wdfa.json"));
    assertThat(ok("corpus", folder.resolve("c.spec"), "-o", corpus).err())
        .contains("wrote nothing");
    assertThat(Files.getLastModifiedTime(corpus.resolve("_wdfa.json"))).isEqualTo(written);
  }

  @Test
  void aGrownCorpusKeepsItsFilesAndEqualsOneWrittenAtOnce() throws IOException {
    Path corpus = write("c", FIRST);
    Path first = Tables.parquetFiles(corpus.resolve("edges")).get(0);
    FileTime written = Files.getLastModifiedTime(first);
    write("c", FIRST + SECOND + THIRD);
    assertThat(Files.getLastModifiedTime(first)).isEqualTo(written);
    ok("verify --replay", corpus);
    Path whole = write("whole", FIRST + SECOND + THIRD);
    for (String view : List.of("edges", "states", "crossings", "patterns", "automata")) {
      String query = "SELECT * FROM " + view + " ORDER BY ALL";
      assertThat(ok("sql --format csv", corpus, query).out())
          .isEqualTo(ok("sql --format csv", whole, query).out());
    }
    run("corpus", Files.writeString(folder.resolve("other.spec"), FIRST + THIRD), "-o", corpus)
        .refused("--overwrite");
  }

  @Test
  void aKillWhileItGrowsLeavesTheOldCorpus() throws IOException {
    Path corpus = write("c", FIRST);
    String before =
        ok(
                "sql --format csv",
                corpus,
                "SELECT * FROM edges JOIN automata USING (automaton) ORDER BY ALL")
            .out();
    // This is the state just before the manifest is replaced.
    byte[] manifest = Files.readAllBytes(corpus.resolve("_wdfa.json"));
    write("c", FIRST + SECOND);
    Files.write(corpus.resolve("_wdfa.json"), manifest);
    Files.createDirectory(corpus.resolve("_wdfa.unfinished"));
    assertThat(ok("verify --replay", corpus).out()).contains("Wheeler DFA");
    assertThat(
            ok(
                    "sql --format csv",
                    corpus,
                    "SELECT * FROM edges JOIN automata USING (automaton) ORDER BY ALL")
                .out())
        .isEqualTo(before);
    write("c", FIRST + THIRD);
    assertThat(ok("verify --replay", corpus).out()).contains("2 Wheeler DFAs");
  }

  @Test
  void aCorpusOfAnEarlierReleaseGrows() throws IOException {
    Path released = Path.of("src/test/resources/released/v4");
    FileUtils.copyDirectory(released.resolve("corpus").toFile(), folder.resolve("c").toFile());
    Path corpus =
        write(
            "c",
            Files.readString(released.resolve("corpus.spec"))
                + "\n[new]\nn = 12\nm = 30\nconnected = true\nshuffle-states = true\n");
    ok("verify --replay", corpus);
    assertThat(released.resolve("suite/0-dfa-12-14.csv"))
        .hasBinaryContent(ok("export --automaton 0 --format csv -o -", corpus).bytes());
    assertThat(corpus.resolve("_states")).isDirectory();
  }

  @Test
  void aSuiteGrowsToo() throws IOException {
    Path suite = folder.resolve("s");
    Path spec = folder.resolve("s.spec");
    ok("corpus --format inter", Files.writeString(spec, FIRST), "-o", suite);
    ok("corpus --format inter", Files.writeString(spec, FIRST + THIRD), "-o", suite);
    Path whole = folder.resolve("whole");
    ok("corpus --format inter", spec, "-o", whole);
    assertThat(Tables.files(whole))
        .hasSameSizeAs(Tables.files(suite))
        .allSatisfy(
            file -> assertThat(file).hasSameBinaryContentAs(suite.resolve(file.getFileName())));
  }

  @Test
  void aLongNameAndAViewFsMountPointWork() throws IOException {
    ok("generate -n 5 -m 6 -a 2 -s 1 -o", folder.resolve("x".repeat(250)));
    ok("verify", folder.resolve("x".repeat(250)));
    Configuration hadoop = Tables.spark().sparkContext().hadoopConfiguration();
    String link = "fs.viewfs.mounttable.corpora.link./data";
    hadoop.set(link, Files.createDirectory(folder.resolve("mounted")).toUri().toString());
    try {
      ok("generate -n 5 -m 6 -a 2 -s 1 -o viewfs://corpora/data/t");
      ok("verify --replay viewfs://corpora/data/t");
      assertThat(folder.resolve("mounted/t/_SUCCESS")).exists();
    } finally {
      hadoop.unset(link);
    }
  }

  private Path write(String name, String spec) throws IOException {
    ok(
        "corpus",
        Files.writeString(folder.resolve(name + ".spec"), spec),
        "-o",
        folder.resolve(name));
    return folder.resolve(name);
  }
}
