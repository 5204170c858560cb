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

/** The class-data archive of an unpacked distribution. */
class ClassArchiveIT {
  @TempDir Path folder;

  @Test
  void noCommandWaitsForItAndALaterQueryUsesIt() throws Exception {
    String name =
        "wdfagen-"
            + Files.readString(Path.of("target/classes/org/wdfagen/cli/version.txt")).strip();
    Child.run(folder, Map.of(), "tar", "xzf", Path.of("target", name + ".tar.gz").toAbsolutePath())
        .succeeded();
    Path script = folder.resolve(name + "/submit.sh");
    File lib = folder.resolve(name + "/lib").toFile();
    Child.run(
            folder,
            Map.of("WDFAGEN_TRAINING", ""),
            script,
            "generate",
            "-n",
            5,
            "-m",
            6,
            "-a",
            2,
            "-o",
            "t")
        .succeeded();
    assertThat(lib.list()).noneMatch(file -> file.endsWith(".jsa"));
    Child.await(
        "the training to end",
        () -> Arrays.stream(lib.list()).noneMatch(file -> file.endsWith(".training")));
    Child.run(
            folder,
            Map.of(),
            script,
            "--driver-java-options",
            "-Xlog:class+load:file=classes.log",
            "sql",
            "t",
            "SELECT * FROM edges WHERE dst = 1")
        .succeeded();
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .anyMatch(line -> line.contains("WdfaScanBuilder source: shared objects file"));
  }
}
