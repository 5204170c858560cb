package org.wdfagen.cluster;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/**
 * The manual's Python page and further cases, in one PySpark session. It needs the environment that
 * .ci/run makes.
 */
class PythonIT {
  @TempDir Path folder;

  @Test
  void theExamplesAndASessionsCasesPass() throws Exception {
    Path python =
        Path.of(requireNonNullElse(System.getenv("WDFAGEN_PYTHON"), "target/python/bin/python"))
            .toAbsolutePath();
    assertThat(python)
        .as("a Python with PySpark: make it as .ci/run does, or set WDFAGEN_PYTHON")
        .isExecutable();
    String page = Files.readString(Path.of("docs/python.md"));
    Tables.spark();
    Pattern.compile("(?m)^    \\./submit\\.sh (.*) (out/.*)")
        .matcher(page)
        .results()
        .forEach(command -> Outcome.ok(command.group(1), folder.resolve(command.group(2))));
    Files.createSymbolicLink(folder.resolve("target"), Path.of("target").toAbsolutePath());
    String examples =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(page)
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("all.py"),
        examples + Files.readString(Path.of("src/test/resources/session.py")));
    Map<String, String> environment =
        Map.of(
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "PYSPARK_PYTHON",
            python.toString(),
            "PYSPARK_SUBMIT_ARGS",
            "--master local[2] --conf spark.ui.enabled=false --conf spark.sql.shuffle.partitions=2"
                + " --driver-java-options -XX:TieredStopAtLevel=1 pyspark-shell");
    assertThat(Child.run(folder, environment, python, "all.py").succeeded().out())
        .contains("passed on Spark 4.1");
  }
}
