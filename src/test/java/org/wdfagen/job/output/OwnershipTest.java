package org.wdfagen.job.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.cli.Main;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.testing.BucketFileSystem;
import org.wdfagen.testing.Tables;

/** What an output may delete, replace or leave behind. */
class OwnershipTest {
  private static final String GENERATE = "generate -n 20 -m 30 -a 2 -s 1";
  private static final Path RELEASED = Path.of("src/test/resources/released/v2");

  @TempDir Path folder;

  @Test
  void anExportOntoItsInputIsRefusedOnAnObjectStoreAndWorksOnADisk() throws IOException {
    Tables.spark();
    Path table = folder.resolve("all/t");
    ok(GENERATE + " -o", table);
    List<Edge> edges = Tables.edges(table);
    Tables.spark().conf().set(BucketFileSystem.SETTING, BucketFileSystem.class.getName());
    try {
      for (Path output : List.of(table, table.getParent(), table.resolve("inside"))) {
        run("export --overwrite gs://" + table + " -o gs://" + output)
            .refused("overlaps the input");
      }
      ok("export gs://" + table + " -o gs://" + table + "2");
    } finally {
      Tables.spark().conf().unset(BucketFileSystem.SETTING);
    }
    Files.setPosixFilePermissions(table, PosixFilePermissions.fromString("rwx------"));
    ok("export --overwrite", table, "-o", table);
    assertThat(Tables.edges(table)).isEqualTo(edges);
    assertThat(mode(table)).isEqualTo("rwx------");
  }

  @Test
  void anExportInPlaceKeepsTheSeedOrIsRefused() {
    Tables.spark();
    Path table = folder.resolve("t");
    ok(GENERATE + " --labels ab -o", table);
    ok("export --overwrite --compression gzip", table, "-o", table);
    assertThat(ok("verify --replay", table).out()).contains("and the seed");
    for (String losing : List.of("--no-keep-labels", "--minimize", "--labels xy", "--format csv")) {
      run("export --overwrite " + losing, table, "-o", table).refused("overlaps the input");
    }
    ok(GENERATE + " --shuffle-states --overwrite -o", table);
    run("export --overwrite", table, "-o", table).refused("overlaps the input");
  }

  @Test
  void onAnObjectStoreTheOldOutputStaysUntilTheJobCommits() throws IOException {
    Tables.spark().conf().set(BucketFileSystem.SETTING, BucketFileSystem.class.getName());
    try {
      String query = "sql -n 20 -m 30 -a 2 -s 1 --overwrite --format csv -o gs://" + folder;
      ok(query, "SELECT * FROM edges");
      List<Path> old = Tables.files(folder);
      run(query, "SELECT array(src) AS a FROM edges").refused("cannot be written");
      run(query, "SELECT raise_error('on purpose') IS NULL AS a FROM edges").failed("on purpose");
      assertThat(Tables.files(folder)).isEqualTo(old);
      ok(GENERATE + " --shuffle-states --overwrite -o gs://" + folder);
      ok(GENERATE + " --partition-by-label --overwrite -o gs://" + folder);
      ok("verify --replay", folder);
      assertThat(Tables.files(folder)).noneMatch(file -> file.toString().endsWith(".csv"));
    } finally {
      Tables.spark().conf().unset(BucketFileSystem.SETTING);
    }
  }

  @Test
  void theTargetOfALinkGetsTheNewKeyOrLosesTheOld() throws IOException {
    Path target = folder.resolve("target.dot");
    Path link = Files.createSymbolicLink(folder.resolve("link.dot"), target);
    ok("generate -n 20 -m 30 -a 2 -s 2 --shuffle-states -o", target);
    ok(GENERATE + " --shuffle-states --overwrite -o", link);
    ok("verify", target, link);
    ok(GENERATE + " --overwrite -o", link);
    assertThat(Tables.files(folder)).containsExactly(link, target);
    ok("generate -n 20 -m 30 --labels ab -s 2 -o", folder.resolve("y.L"));
    ok(
        GENERATE + " --labels ab --overwrite -o",
        Files.createSymbolicLink(folder.resolve("x.L"), Path.of("y.L")));
    assertThat(ok("export -o -", folder.resolve("y.L")).out())
        .isEqualTo(ok(GENERATE + " --labels ab -o -").out());
  }

  @Test
  void aClosedPipeDoesNotCostTheKey() throws IOException {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    String command = "generate -n 9000 -m 30000 -a 4 -s 1 --shuffle-states -o - --key ";
    assertThat(
            Main.run(
                InputStream.nullInputStream(),
                closed,
                new PrintStream(OutputStream.nullOutputStream()),
                (command + folder.resolve("key")).split(" ")))
        .isZero();
    ok(command + folder.resolve("expected"));
    assertThat(folder.resolve("key")).hasSameBinaryContentAs(folder.resolve("expected"));
  }

  @Test
  void aRunWhoseClaimWasTakenPublishesNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("data"), "old");
    Path claim = folder.resolve(FileClaim.temporaryName("data"));
    FileSet files = new FileSet(new OutputGuard(List.of(), true)).add(file.toString());
    // A run on another machine, which does not see the lock, clears the claim away and starts its
    // own.
    assertThatThrownBy(
            () ->
                files.write(
                    OutputStream.nullOutputStream(),
                    out -> {
                      Files.delete(folder.resolve(Files.readString(claim)));
                      Files.delete(claim);
                      Files.writeString(claim, "unfinished");
                    }))
        .hasRootCauseMessage("another run has taken it: give each run its own path");
    assertThat(file).hasContent("old");
    assertThat(claim).hasContent("unfinished");
  }

  @Test
  void aFailureAtTheCloseOfAFileKeepsTheOldOne() throws IOException {
    Path file = Files.writeString(folder.resolve("data"), "old");
    FileSet files = new FileSet(new OutputGuard(List.of(), true)).add(file.toString());
    // Forcing a file to the disk fails in a thread that is interrupted.
    assertThatThrownBy(
            () ->
                files.write(
                    OutputStream.nullOutputStream(),
                    out -> {
                      out.get(0).write('x');
                      out.get(0).flush();
                      Thread.currentThread().interrupt();
                    }))
        .hasMessageContaining("cannot write");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Tables.files(folder)).containsExactly(file);
    assertThat(file).hasContent("old");
  }

  @ParameterizedTest
  @ValueSource(strings = {"order.csv", "_order/order.csv", "_states/notes.csv"})
  void aTableWithAUsersFileIsNotReplaced(String name) throws IOException {
    Tables.spark();
    ok(GENERATE + " --shuffle-states -o", folder);
    Files.createDirectories(folder.resolve(name).getParent());
    Path mine = Files.writeString(folder.resolve(name), "mine");
    run(GENERATE + " --overwrite -o", folder).refused("did not write", name);
    assertThat(mine).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "suite", "unfinished-suite"})
  void replacingASuiteDeletesOnlyWhatItWrote(String released) throws IOException {
    Path suite = Files.createDirectory(folder.resolve("s"));
    Path spec = RELEASED.resolve("suite.spec");
    if (released.isEmpty()) {
      ok("corpus --format inter -o", suite, spec);
    }
    for (Path file :
        released.isEmpty() ? List.<Path>of() : Tables.files(RELEASED.resolve(released))) {
      Files.copy(file, suite.resolve(file.getFileName()));
    }
    List<Path> mine = new ArrayList<>();
    for (String name :
        List.of(
            "0-dfa-12-20.log",
            "0-dfa-12-20.csv",
            "0-dfa-12-20.inter.crossings",
            "7-dfa-1-2.dot",
            ".wdfagen-notes")) {
      mine.add(Files.writeString(suite.resolve(name), "mine"));
    }
    List<Path> before = Tables.files(suite);
    run("corpus --format csv --overwrite -o", suite, spec)
        .refused("did not write", "0-dfa-12-20.csv");
    assertThat(Tables.files(suite)).isEqualTo(before);
    assertThat(ok("corpus --format dot --overwrite -o", suite, spec).err())
        .contains("kept", "7-dfa-1-2.dot");
    assertThat(mine).allSatisfy(file -> assertThat(file).hasContent("mine"));
    assertThat(Tables.files(suite))
        .filteredOn(file -> file.toString().contains(".inter"))
        .containsExactly(mine.get(2));
  }

  @Test
  void theIndexGivesTheStoredSizesEvenAfterResuming() throws IOException {
    ok("corpus --format inter -o", folder, RELEASED.resolve("suite.spec"));
    String index = Files.readString(folder.resolve("index.csv"));
    assertThat(
            Tables.duck(
                "SELECT n, stored_n, stored_m, stored_sigma FROM read_csv('"
                    + folder
                    + "/index.csv') WHERE automaton IN (0, 3)"))
        .containsExactly(List.of("12", "12", "20", "3"), List.of("12", "9", "16", "3"));
    assertThat(folder.resolve("3-nfa-12-24.inter")).content().startsWith("9 16 ");
    Files.delete(folder.resolve("index.csv"));
    ok("corpus --format inter -o", folder, RELEASED.resolve("suite.spec"));
    assertThat(folder.resolve("index.csv")).hasContent(index);
  }

  @Test
  void replacingAFileKeepsItsModeAndItsLink() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    ok(GENERATE + " --overwrite -o", file);
    assertThat(mode(file)).isEqualTo("rw-------");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("far/target.csv"));
    ok(GENERATE + " --overwrite -o", link);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("far/target.csv")).hasSameBinaryContentAs(file);
    run(GENERATE + " -o", Files.createSymbolicLink(folder.resolve("loop.csv"), Path.of("loop.csv")))
        .refused("loop of symbolic links");
  }

  @Test
  void noStaleSidecarIsLeftAndAUsersFileIsNeverTakenForOne() throws IOException {
    Path file = folder.resolve("p.dot");
    Path key = folder.resolve("p.dot.order");
    ok(GENERATE + " --shuffle-states -o", file);
    Files.move(file, folder.resolve("q.dot"));
    run("export --input-key", key, folder.resolve("q.dot"), "-o", file)
        .refused("overlaps the input " + key);
    ok(GENERATE + " -o", file);
    assertThat(key).doesNotExist();
    ok("verify", file);
    Files.writeString(key, "0\n1\n");
    run(GENERATE + " --shuffle-states --overwrite -o", file).refused("did not write");
    assertThat(ok(GENERATE + " --overwrite -o", file).err()).contains("did not write " + key);
    assertThat(key).hasContent("0\n1\n");
  }

  @Test
  void oldFilesAmongTheNewAreNamed() {
    Path name = folder.resolve("x.dot");
    assertThat(ok(GENERATE + " --count 3 -o", name).err()).doesNotContain("older");
    assertThat(ok(GENERATE + " --count 2 --overwrite -o", name).err())
        .contains("not from this run: " + folder.resolve("x-2.dot") + "\n");
    String sparse = "generate -n 20 -m 19 -a 2 -s 1 --count 9 --overwrite";
    ok(sparse + " -o", name);
    String err = ok(sparse + " --reachable -o", name).err();
    List<String> skipped =
        Pattern.compile("skipped (.*):").matcher(err).results().map(line -> line.group(1)).toList();
    assertThat(skipped).isNotEmpty();
    assertThat(err).contains("not from this run: " + String.join(", ", skipped) + "\n");
  }

  @Test
  void whenOneFileOfASetCannotAppearNoneDoes() throws IOException {
    FileSet files =
        new FileSet(new OutputGuard(List.of(), false))
            .add(folder.resolve("data").toString())
            .add(folder.resolve("sidecar").toString());
    assertThatThrownBy(
            () ->
                files.write(
                    OutputStream.nullOutputStream(),
                    out -> Files.writeString(folder.resolve("data"), "another run's")))
        .hasMessageContaining("cannot write");
    assertThat(Tables.files(folder)).containsExactly(folder.resolve("data"));
    assertThat(folder.resolve("data")).hasContent("another run's");
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate --model pangenome --genomes 2 --genome-length 99 --mutation-rate 0 --format"
            + " fasta",
        "patterns -n 20 -m 30 -a 2 -s 1 --length 2 --format csv",
        "lcp -n 20 -m 30 -a 2 -s 1"
      })
  void whateverReplacesAFileDeletesItsKeyAndItsAnswers(String command) throws IOException {
    Path file = folder.resolve("x");
    for (String earlier :
        List.of(
            GENERATE + " --shuffle-states --format dot",
            "patterns -n 20 -m 30 -a 2 -s 1 --length 2 --format lines")) {
      ok(earlier + " --overwrite -o", file);
      assertThat(Tables.files(folder)).hasSize(2);
      ok(command + " --overwrite -o", file);
      assertThat(Tables.files(folder)).containsExactly(file);
    }
  }

  @Test
  void tooManyFilesAreRefusedAtOnce() {
    run(GENERATE + " --count 1e12 -o", folder.resolve("x.dot")).refused("at most 1,000,000");
  }
}
