package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.ConcurrentCommands;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.ShuffleCutter;
import org.wdfagen.testing.Tables;

/** Drivers that are killed, interrupted, or racing, on the local disk. */
class DriverFaultsIT {
  private static final Path SCRIPT = Path.of("submit.sh").toAbsolutePath();
  private static final String LARGE = "generate -n 32M -m 1G -s 1 -o t";

  @TempDir Path folder;

  private Child start(String command) throws IOException {
    // A shell that runs tests in the background has them ignore Ctrl-C, and children inherit that.
    Stream<Object> prefix = Stream.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", SCRIPT);
    return new Child(
        folder, Map.of(), Stream.concat(prefix, Arrays.stream(command.split(" "))).toList());
  }

  private Outcome run(String command) throws Exception {
    try (Child child = start(command)) {
      return child.finish();
    }
  }

  private Outcome stop(String command, String signal, Predicate<Path> awaited) throws Exception {
    try (Child child = start(command)) {
      Child.await("the run to write", () -> Tables.files(folder).stream().anyMatch(awaited));
      child.signal(signal);
      return child.finish();
    }
  }

  private static boolean isBeingWritten(Path file) {
    return file.toString().contains(".wdfagen-") && file.toFile().length() > 1_000_000;
  }

  @Test
  void afterSigkillTheOldTableIsWholeAndTheSameCommandSucceeds() throws Exception {
    run("generate -n 5 -m 6 -a 2 -s 1 -o t").succeeded();
    assertThat(stop(LARGE + " --overwrite", "KILL", DriverFaultsIT::isBeingWritten).code())
        .isEqualTo(137);
    assertThat(run("verify t").succeeded().out()).contains("6 edges");
    run(LARGE + " --overwrite").succeeded();
    assertThat(run("verify t").succeeded().out()).contains("1000000000 edges");
    assertThat(folder.toFile().list()).containsExactly("t");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".dot"})
  void ctrlCLeavesNothing(String extension) throws Exception {
    Outcome outcome = stop(LARGE + extension, "INT", DriverFaultsIT::isBeingWritten);
    assertThat(outcome.code()).isEqualTo(130);
    assertThat(outcome.err().lines().filter(line -> line.startsWith("wdfagen:")))
        .singleElement()
        .asString()
        .contains("interrupted");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void ofTwoRunsAtOnePathOneWinsWhole() throws Exception {
    try (Child one = start("generate -n 8M -m 256M -s 1 -o t");
        Child two = start("generate -n 8M -m 256M -s 2 --partitions 5 -o t")) {
      assertThat(List.of(one.finish().code(), two.finish().code())).containsOnlyOnce(0);
    }
    run("verify --replay t").succeeded();
    assertThat(folder.toFile().list()).containsExactly("t");
  }

  @Test
  void aKilledCorpusResumes() throws Exception {
    Files.writeString(folder.resolve("spec"), "seed = 1\nn = 4M\nm = 32n\nreplicates = 10");
    stop(
        "corpus spec -o c",
        "KILL",
        file -> file.endsWith("_SUCCESS") && !file.toString().contains(".wdfagen-"));
    run("verify c").failed("unfinished");
    assertThat(run("corpus spec -o c").succeeded().err()).contains("resuming");
    run("verify --replay c").succeeded();
  }

  @Test
  void twoCommandsAtOnceShareTheContextThatOneOfThemStarts() throws Exception {
    SparkLine.SPARK_4
        .runProgram(
            folder, List.of("--master", "local[2]"), ConcurrentCommands.class, List.of(folder))
        .succeeded();
    assertThat(folder.resolve("long/_SUCCESS")).exists();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-n 2M -m 6M -a 4 --shuffle-states --partitions 4",
        "--model pangenome --genomes 2 --genome-length 9M --mutation-rate 0.001 --both-strands"
            + " --kmer-set 21"
      })
  void aDamagedShuffleNeverGivesATable(String automaton) throws Exception {
    run("--driver-class-path %s --conf spark.plugins=%s generate %s -s 1 -o t"
            .formatted(
                Path.of("target/test-classes").toAbsolutePath(),
                ShuffleCutter.class.getName(),
                automaton))
        .failed("damaged or incomplete");
    assertThat(folder).isEmptyDirectory();
  }
}
