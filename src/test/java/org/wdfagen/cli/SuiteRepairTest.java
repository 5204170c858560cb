package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** A suite survives failures, grows to any size, and is verified against its record. */
class SuiteRepairTest {
  private static final String SMALL = "seed=1\nn=5\nm=6\nsigma=2\n[a]\n";
  private static final String NEVER_CONNECTED = "[z]\nn=500\nm=500\nconnected=true\nmax-tries=1\n";
  private static final String ANSWERED =
      "seed=1\nn=40\nm=100\nsigma=3\nconnected=true\nlcp=true\npatterns=20\npattern-length=3\n";

  @TempDir Path folder;

  private Path suite() {
    return folder.resolve("s");
  }

  private Outcome write(String spec, String options) throws IOException {
    return run(
        "corpus " + (options.contains("--format") ? "" : "--format dot ") + options,
        Files.writeString(folder.resolve("spec"), spec),
        "-o",
        suite());
  }

  @Test
  void aFailedOverwriteOrGrowthKeepsTheOldSuite() throws IOException {
    write(SMALL, "").succeeded();
    List<Path> files = Tables.files(suite());
    for (String options : List.of("--overwrite", "")) {
      assertThat(write(SMALL + NEVER_CONNECTED, options).code()).isNotZero();
      assertThat(ok("verify", suite()).out()).contains("1 automaton");
      write(SMALL, "").succeeded();
      assertThat(Tables.files(suite())).isEqualTo(files);
    }
  }

  @Test
  void editingAnAddedEntryKeepsThePiecesOfTheOthers() throws IOException {
    write(SMALL, "").succeeded();
    assertThat(write(SMALL + "[b]\n" + NEVER_CONNECTED, "").code()).isNotZero();
    assertThat(write(SMALL + "[b]\n[z]\n", "").succeeded().err()).contains("resuming: 2 of 3");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itGrowsToTheNamesOfAFreshSuite(boolean released) throws IOException {
    Path v4 = Path.of("src/test/resources/released/v4");
    String spec = released ? Files.readString(v4.resolve("suite.spec")) : SMALL + "replicates=10\n";
    if (released) {
      FileUtils.copyDirectory(v4.resolve("suite").toFile(), suite().toFile());
      Files.writeString(suite().resolve("0-dfa-12-14.csv"), "damaged");
    } else {
      write(spec, "--format csv").succeeded();
    }
    assertThat(
            write(spec + "\n[more]\nn=12\nm=14\npatterns=0\nreplicates=7\n", "--format csv")
                .succeeded()
                .err())
        .contains(released ? "written again" : "resuming: 10 of");
    Path fresh = folder.resolve("fresh");
    ok("corpus --format csv", folder.resolve("spec"), "-o", fresh);
    assertThat(Tables.files(fresh))
        .hasSameSizeAs(Tables.files(suite()))
        .allSatisfy(
            file -> assertThat(file).hasSameBinaryContentAs(suite().resolve(file.getFileName())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0-dfa-5-6.dot",
        "0-dfa-5-6.dot.order",
        "index.csv",
        "_wdfa.suite",
        "_wdfa.unfinished/x"
      })
  void noOtherCommandReplacesItsFiles(String name) throws IOException {
    write(SMALL, "").succeeded();
    run("generate -n 5 -m 7 -a 2 --format dot --overwrite -o", suite().resolve(name))
        .refused("belongs to the suite");
    ok("sort", suite().resolve("0-dfa-5-6.dot"), "-o", suite().resolve("0-dfa-5-6.dot.mine"));
    ok("verify", suite());
  }

  @ParameterizedTest
  @CsvSource({
    "dot, labels=ACG",
    "wgt, shuffle-states=true",
    "csv, label-offset=7",
    "interm, ''",
    "binary, label-offset=9",
    "iol, ''",
    "iol, label-offset=65",
    "iol, labels=ACG",
    "inter, from-source=true;final-fraction=0.5;shuffle-states=true",
    "att, from-source=true;final-fraction=0.5",
    "att, labels=ACG",
    "foma, minimize=true",
    "compact, labels=ACG;from-source=true;final-fraction=0.5",
    "graphml, from-source=true;final-fraction=0.5",
    "graphml, labels=&<A"
  })
  void answersAreComputedAgainInEveryFormat(String format, String settings) throws IOException {
    write(ANSWERED + settings.replace(';', '\n'), "--format " + format).succeeded();
    assertThat(ok("verify", suite()).out())
        .contains(
            "checked connectivity of 1",
            "checked the answers to the patterns of 1",
            "checked the LCP array of 1");
    for (Path file : Tables.files(suite())) {
      if (file.toString().matches(".*(answers|lcp.csv)")) {
        String text = Files.readString(file);
        Files.writeString(file, text.replaceFirst(",(\\d+),", ",9$1,"));
        run("verify", suite()).failed(file.getFileName() + " does not hold");
        Files.writeString(file, text);
      }
    }
  }

  @Test
  void theIndexAndTheFilesAreComparedWithTheRecord() throws IOException {
    write(SMALL + "replicates=2", "").succeeded();
    Path index = suite().resolve("index.csv");
    String text = Files.readString(index);
    Files.writeString(index, "\uFEFF" + text.replace("\n", "\r\n"));
    ok("verify", suite());
    Files.write(index, text.lines().limit(2).toList());
    run("verify", suite()).failed("has no row for 1-dfa-5-6.dot");
    Files.writeString(index, text.replace(",1,false", ",2,false"));
    run("verify", suite()).failed("index.csv disagrees");
    write(SMALL + "replicates=2", "").succeeded();
    assertThat(index).hasContent(text);
    Files.copy(
        suite().resolve("0-dfa-5-6.dot"),
        suite().resolve("1-dfa-5-6.dot"),
        StandardCopyOption.REPLACE_EXISTING);
    run("verify", suite()).failed("1-dfa-5-6.dot is altered");
    Files.setPosixFilePermissions(index, PosixFilePermissions.fromString("rw-------"));
    assertThat(write(SMALL + "replicates=2", "").succeeded().err()).contains("resuming: 1 of 2");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(index)))
        .isEqualTo("rw-------");
    write("seed=4\nn=6\nm=6\nsigma=3\nreachable=true", "--overwrite").failed("reaches nothing");
    ok("verify", suite());
    Path record = suite().resolve("_wdfa.suite");
    Files.write(record, Files.readAllLines(record).subList(0, 1));
    run("verify", suite()).failed("index.csv disagrees");
  }

  @Test
  void aFalseClaimOfConnectivityIsFound() throws IOException {
    write("seed=1\nn=40\nm=60\nsigma=3\nconnected=true", "").succeeded();
    Files.write(
        suite().resolve("0-dfa-40-60.dot"), ok("generate -n 40 -m 60 -a 3 -s 6 -o -").bytes());
    run("verify", suite()).failed("listed as connected, but the source reaches");
  }

  @Test
  void anEmptiedSuiteOfAnEarlierReleaseFails() throws IOException {
    Path released = Path.of("src/test/resources/released/v4/suite");
    ok("verify", released);
    Files.copy(released.resolve("_wdfa.suite"), folder.resolve("_wdfa.suite"));
    Files.write(
        folder.resolve("index.csv"),
        Files.readAllLines(released.resolve("index.csv")).subList(0, 1));
    run("verify", folder).failed("has no row for 0-dfa-12-14.csv");
  }
}
