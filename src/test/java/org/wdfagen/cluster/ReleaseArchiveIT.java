package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;

/** The release archive, unpacked under a path with spaces. */
class ReleaseArchiveIT {
  @TempDir Path folder;

  @Test
  void itRunsThroughALinkAndALaterQueryUsesTheClassArchive() throws Exception {
    String name =
        "wdfagen-"
            + Files.readString(Path.of("target/classes/org/wdfagen/util/version.txt")).strip();
    Path unpacked = Files.createDirectory(folder.resolve("my tools"));
    Child.run(
            unpacked, Map.of(), "tar", "xzf", Path.of("target", name + ".tar.gz").toAbsolutePath())
        .succeeded();
    Path link =
        Files.createSymbolicLink(folder.resolve("run"), Path.of("my tools", name, "submit.sh"));

    Outcome generated =
        Child.run(
                folder,
                Map.of(),
                link,
                "generate",
                "-n",
                "1M",
                "-m",
                "8M",
                "-s",
                1,
                "-o",
                "my table")
            .succeeded();
    assertThat(generated.bytes()).isEmpty();
    assertThat(generated.err().lines().filter(line -> !line.contains("%")))
        .singleElement()
        .asString()
        .startsWith("wrote 8,000,000 edges");

    assertThat(
            Child.run(
                    folder,
                    Map.of(),
                    link,
                    "--master",
                    "local[1]",
                    "--driver-memory",
                    "512m",
                    "verify",
                    "--replay",
                    "my table")
                .succeeded()
                .out())
        .startsWith("ok: ");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("my tools", "run", "my table");

    // Java 17 archives no class from a path with a space.
    checkClassArchives(Files.move(unpacked.resolve(name), folder.resolve("tools")));
  }

  private void checkClassArchives(Path moved) throws Exception {
    File lib = moved.resolve("lib").toFile();
    Child.run(
            folder,
            Map.of("WDFAGEN_TRAINING", ""),
            moved.resolve("submit.sh"),
            "verify",
            "my table")
        .succeeded();
    assertThat(lib.list())
        .as("no command waits for the class archive")
        .noneMatch(file -> file.matches(".*\\d\\.jsa"));
    Child.await(
        "the training to end",
        () -> Arrays.stream(lib.list()).noneMatch(file -> file.endsWith(".training")));
    Child.run(
            folder,
            Map.of(),
            moved.resolve("submit.sh"),
            "--driver-java-options",
            "-Xlog:class+load:file=classes.log",
            "sql",
            "my table",
            "SELECT * FROM edges WHERE dst = 1")
        .succeeded();
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .anyMatch(line -> line.contains("WdfaScanBuilder source: shared objects file"));
    Map<String, String> profiled =
        Map.of("JAVA_TOOL_OPTIONS", "-XX:StartFlightRecording=filename=profile.jfr");
    Child.run(folder, profiled, moved.resolve("submit.sh"), "verify", "my table").succeeded();
    assertThat(folder.resolve("profile.jfr")).isNotEmptyFile();
    Child.run(
            folder,
            Map.of(),
            moved.resolve("submit.sh"),
            "--driver-java-options",
            "-Xlog:class+load:file=small.log",
            "count",
            "-n",
            5,
            "-m",
            6,
            "-a",
            2)
        .succeeded();
    assertThat(Files.readAllLines(folder.resolve("small.log")))
        .anyMatch(line -> line.contains("CountCommand source: shared objects file"))
        .noneMatch(line -> line.contains("org.apache.spark"));
  }
}
