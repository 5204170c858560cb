package org.wdfagen.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs programs for the benchmark, and measures them from outside. */
final class Runs {
  private static final int UNDECIDED = 3;

  /**
   * One measurement. Peak memory is 0 where the system does not tell it, and the rate where a sort
   * is undecided.
   */
  record Sample(double edgesPerSecond, double seconds, double bitsPerEdge, double peakMegabytes) {}

  private final Path scratch;

  Runs(Path scratch) {
    this.scratch = scratch;
  }

  Path output() {
    return scratch.resolve("output");
  }

  Path input(String name) {
    return scratch.resolve("inputs").resolve(name);
  }

  void clearInputs() throws IOException {
    delete(scratch.resolve("inputs"));
  }

  /** A command of submit.sh. Text is split into words, and paths are not. */
  static List<String> script(Object... parts) {
    return Stream.concat(
            Stream.of("./submit.sh"),
            Arrays.stream(parts)
                .flatMap(
                    part ->
                        part instanceof String text
                            ? Arrays.stream(text.split(" "))
                            : Stream.of(part.toString())))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Times a whole process. If it prints a number, that is its own, narrower, time. */
  Sample measure(long edges, List<String> command) throws IOException, InterruptedException {
    Path printed = scratch.resolve("stdout");
    Path log = scratch.resolve("stderr");
    // What earlier runs wrote must not be flushed in this one's time.
    new ProcessBuilder("sync").start().waitFor();
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(printed.toFile())
            .redirectError(log.toFile())
            .start();
    double peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      // submit.sh may stay, as the parent of the JVM.
      for (ProcessHandle member :
          Stream.concat(Stream.of(process.toHandle()), process.children()).toList()) {
        peak = Math.max(peak, peakMegabytes(member.pid()));
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() == UNDECIDED) {
      return new Sample(0, seconds, 0, peak);
    }
    if (process.exitValue() != 0) {
      throw new IOException(Files.readString(log).strip());
    }
    String own = Files.size(printed) > 100 ? "" : Files.readString(printed).strip();
    seconds = own.matches("[\\d.]+") ? Double.parseDouble(own) : seconds;
    return new Sample(edges / seconds, seconds, 8.0 * size(output()) / edges, peak);
  }

  /** Builds the jar, and waits for its class-data archive. */
  void warmUp() throws IOException, InterruptedException {
    measure(1, script("generate -n 5 -m 6 -a 2 --overwrite -o", output()));
    for (int seconds = 0;
        Arrays.stream(new File("target").list()).anyMatch(name -> name.endsWith(".training"));
        seconds++) {
      if (seconds == 300) {
        throw new IOException(
            "the class-data archive was not made: see the log in target/*.training");
      }
      Thread.sleep(1000);
    }
  }

  /** A JVM on this class path, held to one core if asked and if taskset exists. */
  static List<String> java(int cores, Class<?> main, Object... args) {
    List<String> command = new ArrayList<>();
    if (cores == 1 && Files.exists(Path.of("/usr/bin/taskset"))) {
      command.addAll(List.of("taskset", "-c", "0"));
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "@conf/jvm.options",
            "@conf/jit.options",
            "-Xmx1g",
            "-Dlog4j2.configurationFile=conf/log4j2.properties"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(words(args));
    return command;
  }

  /** {@link EmptyJob} with the class path, the class archive and the JVM options of submit.sh. */
  static List<String> emptySparkJob() {
    return List.of(
        "bash",
        "-c",
        "SPARK_LOCAL_IP=127.0.0.1 exec java -XX:-UsePerfData -XX:+UseTransparentHugePages"
            + " -XX:+UseParallelGC -XX:MaxNewSize=128m @conf/jit.options @conf/jvm.options"
            + " -Dlog4j2.configurationFile=conf/log4j2.properties -XX:SharedArchiveFile=$(ls"
            + " target/*[0-9].jsa) -cp"
            + " \"$PWD/target/wdfagen.jar:$PWD/target/spark/jars/*:target/test-classes\" "
            + EmptyJob.class.getName());
  }

  static List<String> words(Object... words) {
    return Arrays.stream(words).map(String::valueOf).toList();
  }

  static void delete(Path path) throws IOException {
    if (Files.exists(path)) {
      try (Stream<Path> all = Files.walk(path)) {
        for (Path entry : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(entry);
        }
      }
    }
  }

  private static long size(Path path) throws IOException {
    if (!Files.exists(path)) {
      return 0;
    }
    try (Stream<Path> all = Files.walk(path)) {
      return all.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private static double peakMegabytes(long pid) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1e6 : 0;
    } catch (IOException gone) {
      return 0;
    }
  }
}
