package org.wdfagen.job.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/**
 * Every command that writes, against every kind of collision. Each must be refused with nothing
 * changed.
 */
class OutputGuardTest {
  private static final String DRAW = " -n 8 -m 14 --labels ACG -s 3";

  /**
   * Commands without their -o. The word IN stands for the input, and @ for the folder of the
   * samples.
   */
  private static final List<String> WRITERS =
      List.of(
          "generate" + DRAW,
          "generate --format dot" + DRAW,
          "corpus @/spec",
          "corpus @/spec --format csv",
          "export IN --range 0:3",
          "export IN --range 0:3 --format csv",
          "draw IN",
          "lcp IN",
          "sort IN",
          "match IN 0",
          "patterns IN --length 1 --format lines",
          "patterns IN --length 1 --format parquet",
          "sql IN SELECT(1)",
          "sweep -n 8 -a 2 --trials 1");

  @TempDir static Path folder;

  @BeforeAll
  static void writeSamples() throws IOException {
    Tables.spark();
    Files.writeString(
        folder.resolve("spec"), "seed = 1\nn = 8\nm = 14\nsigma = 3\nreplicates = 2\n");
    for (String command :
        List.of(
            "generate" + DRAW + " -o @/table",
            "corpus @/spec -o @/corpus",
            "generate" + DRAW + " --range 0:4 -o @/array/0",
            "generate" + DRAW + " --range 4:9 -o @/array/1",
            "generate" + DRAW + " -o @/a.dot",
            "generate" + DRAW + " -o @/x.L",
            "generate" + DRAW + " --shuffle-states -o @/s.dot")) {
      ok(command.replace("@", folder.toString()));
    }
    for (String name :
        List.of(
            "unfinished/_wdfa.unfinished/part",
            "started/_wdfa.run-1",
            "mine/notes",
            "mine.csv",
            "q.txt.answers",
            "sw.svg",
            "sv.csv",
            "run.out",
            "stem.L")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "mine\n");
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("table"));
    Files.createLink(folder.resolve("hard.dot"), folder.resolve("a.dot"));
  }

  static List<String> writers() {
    return WRITERS;
  }

  @Test
  void noCommandWithAnOutputIsLeftOut() {
    List<String> writing =
        Pattern.compile("(?m)^  ([a-z]+) ")
            .matcher(ok("--help").out())
            .results()
            .map(line -> line.group(1))
            .filter(command -> ok("help", command).out().contains("--output="))
            .toList();
    assertThat(WRITERS.stream().map(writer -> writer.split(" ")[0]).distinct())
        .containsExactlyInAnyOrderElementsOf(writing);
  }

  @ParameterizedTest
  @MethodSource("writers")
  void everyCollisionIsRefused(String writer) throws IOException {
    String command = writer.replace("IN", "@/table");
    String other =
        writer.replace("IN", "@/corpus" + (writer.startsWith("sql") ? "" : " --automaton 0"));
    refused(command + " -o @/mine.csv", "exists");
    for (String directory :
        List.of(
            "table",
            "link",
            "corpus",
            "corpus/edges",
            "unfinished",
            "started",
            "array",
            "array/0",
            "table/a/b")) {
      refused(
          (directory.startsWith("corpus") ? command : other)
              + " --overwrite -o @/"
              + directory
              + "/new.csv",
          "is inside the");
    }
    refused(other + " --overwrite -o @/table/_wdfa.json", "is inside the table");
    if (!writer.startsWith("sweep")) {
      refused(command + " --overwrite -o @/mine", "mine");
    }
    if (!writer.matches("sweep.*|(generate -n|corpus \\S+$|export IN --range 0:3$).*")) {
      for (String automata : List.of("corpus", "unfinished", "array")) {
        refused(command + " --overwrite -o @/" + automata, automata);
      }
    }
    if (writer.contains("IN")) {
      refused(command + " --overwrite -o @/link", "overlaps the input");
    }
    if (writer.contains("IN") && !writer.startsWith("sql")) {
      for (String pair : List.of("a.dot a.dot", "a.dot hard.dot", "x.L x.out", "x.in x.L")) {
        refused(
            writer.replace("IN", "@/" + pair.split(" ")[0])
                + " --overwrite -o @/"
                + pair.split(" ")[1],
            "overlaps the input");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "patterns @/a.dot --length 1 -o @/q.txt|did not write",
        "sweep -n 8 -a 2 --trials 1 -o @/sw.csv|did not write",
        "sweep -n 8 -a 2 --trials 1 -o @/sv.svg|did not write",
        "generate" + DRAW + " -o @/run.L|did not write",
        "generate" + DRAW + " --format iol -o @/stem|did not write",
        "export @/a.dot --shuffle-states -o @/y.dot --key @/a.dot|overlaps the input",
        "generate" + DRAW + " --shuffle-states -o @/y.dot --key @/table/key|is inside the table",
        "patterns @/a.dot --length 1 -o @/r.txt --answers @/a.dot|overlaps the input",
        "match @/s.dot A -o @/s.dot.order|overlaps the input",
        "match @/a.dot A -o @/a.dot.order|overlaps the input",
        "match @/a.dot --patterns @/mine.csv -o @/mine.csv|overlaps the input",
        "corpus @/spec -o @/spec|overlaps the input",
        "export @/corpus --automaton 0 -o @/corpus|overlaps the input",
        "export @/corpus -o @/corpus|overlaps the input"
      })
  void derivedFilesAndSecondInputsAreProtected(String command, String phrase) throws IOException {
    refused(command + " --overwrite", phrase);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "patterns" + DRAW + " --length 1 -o @/q.txt",
        "sweep -n 8 -a 2 --trials 1 -o @/sw.csv",
        "sweep -n 8 -a 2 --trials 1 -o @/sw.svg",
        "generate" + DRAW + " --format iol -o @/x.gz"
      })
  void ourOwnDerivedFilesAreReplaced(String command, @TempDir Path own, @TempDir Path fresh)
      throws IOException {
    String other = command.replaceFirst(" -s \\d+", "") + " -s 2";
    ok(command.replace("@", own.toString()));
    ok(other.replace("@", own.toString()) + " --overwrite");
    ok(other.replace("@", fresh.toString()));
    assertThat(Tables.files(own))
        .isNotEmpty()
        .hasSameSizeAs(Tables.files(fresh))
        .allSatisfy(
            file -> assertThat(file).hasSameBinaryContentAs(fresh.resolve(file.getFileName())));
  }

  @Test
  void aFileIsNotWrittenBackInPlaceAndALoneRangeIsNoJobArray(@TempDir Path own) {
    ok("generate" + DRAW + " --range 0:4 -o", own.resolve("slice"));
    Path file = own.resolve("s.dot");
    ok("generate" + DRAW + " --shuffle-states -o", file);
    run("export --overwrite", file, "-o", file).refused("overlaps the input");
    ok("export", file, "-o", own.resolve("sorted.dot"));
    assertThat(own.resolve("sorted.dot")).hasSameBinaryContentAs(folder.resolve("a.dot"));
  }

  @Test
  void aSecondRunIsRefusedWhileTheFirstWrites(@TempDir Path own) throws IOException {
    Path file = own.resolve("r.dot");
    new FileSet(new OutputGuard(List.of(), false))
        .add(file.toString())
        .write(
            OutputStream.nullOutputStream(),
            out ->
                run("generate" + DRAW + " --shuffle-states --overwrite -o", file)
                    .refused("another run is writing"));
    assertThat(Tables.files(own)).containsExactly(file);
    assertThat(file).isEmptyFile();
  }

  @Test
  void aRerunRemovesWhatAKilledRunOfThatOutputLeft(@TempDir Path own) throws IOException {
    for (String name : List.of("r.dot", "r.dot.order", "other.dot")) {
      Files.writeString(own.resolve(FileClaim.temporaryName(name)), "cut short ".repeat(1000));
    }
    ok("generate" + DRAW + " -o", own.resolve("r.dot"));
    assertThat(own.toFile().list())
        .containsExactlyInAnyOrder("r.dot", FileClaim.temporaryName("other.dot"));
    assertThat(own.resolve("r.dot")).hasSameBinaryContentAs(folder.resolve("a.dot"));
  }

  @Test
  void removingAStrayFileRepairsATable(@TempDir Path own) throws IOException {
    ok("generate" + DRAW + " -o", own);
    Path stray = Files.writeString(own.resolve("q.txt"), "mine");
    for (String command : List.of("stats", "verify")) {
      run(command, own).failed("q.txt", "removing that file repairs the table");
    }
    Files.delete(stray);
    ok("stats", own);
  }

  private static void refused(String command, String phrase) throws IOException {
    Map<Path, String> before = snapshot();
    Outcome outcome = run(command.replace("@", folder.toString()));
    assertThat(outcome.err()).as(command).contains(phrase);
    outcome.refused(phrase);
    assertThat(snapshot()).as(command).isEqualTo(before);
  }

  private static Map<Path, String> snapshot() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.toList()) {
        contents.put(path, Files.isRegularFile(path) ? Files.readString(path, ISO_8859_1) : "");
      }
    }
    return contents;
  }
}
