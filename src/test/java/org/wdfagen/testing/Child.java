package org.wdfagen.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A process that a test starts, and ends by its id. */
public final class Child implements Closeable {
  private static final int PATIENCE_SECONDS = 120;

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts a command in a directory. No Spark of the machine's own can be found by it. */
  public Child(Path directory, Map<String, String> environment, List<?> command)
      throws IOException {
    out = Files.createTempFile(Path.of("target"), "child", ".out");
    err = Files.createTempFile(Path.of("target"), "child", ".err");
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
    builder.environment().remove("SPARK_HOME");
    builder.environment().compute("PATH", (key, path) -> withoutSpark(path));
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("WDFAGEN_TRAINING", "off");
    builder.environment().putAll(environment);
    process =
        builder
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  public static Outcome run(Path directory, Map<String, String> environment, Object... command)
      throws Exception {
    try (Child child = new Child(directory, environment, List.of(command))) {
      return child.finish();
    }
  }

  public static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** Waits for a condition that may fail while files come and go. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; tries < 100 * PATIENCE_SECONDS; tries++) {
      try {
        if (condition.call()) {
          return;
        }
      } catch (IOException | UncheckedIOException changing) {
        Thread.yield();
      }
      Thread.sleep(20);
    }
    throw new AssertionError("gave up waiting for " + what);
  }

  public String log() throws IOException {
    return Files.readString(err);
  }

  public void signal(String name) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  public Outcome finish() throws Exception {
    return finish(PATIENCE_SECONDS);
  }

  public Outcome finish(int seconds) throws Exception {
    assertThat(process.waitFor(seconds, TimeUnit.SECONDS)).as("ends: %s", log()).isTrue();
    return new Outcome(process.exitValue(), Files.readAllBytes(out), log());
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    Files.deleteIfExists(out);
    Files.deleteIfExists(err);
  }

  private static String withoutSpark(String path) {
    return Arrays.stream(path.split(":"))
        .filter(entry -> !Files.exists(Path.of(entry, "spark-submit")))
        .collect(Collectors.joining(":"));
  }

  /** Runs a bash script in which $0 is submit.sh, and any failure in a pipe counts. */
  public static Outcome pipeline(Path directory, String script) throws Exception {
    return run(
        directory,
        Map.of(),
        "bash",
        "-o",
        "pipefail",
        "-c",
        script,
        Path.of("submit.sh").toAbsolutePath());
  }
}
