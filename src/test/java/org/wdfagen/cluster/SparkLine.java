package org.wdfagen.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wdfagen.cli.Training;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.CommandBatch;
import org.wdfagen.testing.Outcome;

/** A Spark that Maven has put into target/, as a SPARK_HOME. */
enum SparkLine {
  SPARK_4("spark", "2.13"),
  SPARK_3_5("spark-3.5", "2.12");

  static final Path JAR = Path.of("target/wdfagen.jar").toAbsolutePath();
  static final Path TEST_CLASSES = Path.of("target/test-classes").toAbsolutePath();
  static final String QUIET =
      "-Dlog4j2.configurationFile=" + Path.of("conf/log4j2.properties").toAbsolutePath();

  /** A program may run many commands. */
  private static final int PROGRAM_SECONDS = 400;

  private final Path home;
  private final String scala;
  private Path classArchive;

  SparkLine(String folder, String scala) {
    home = Path.of("target", folder).toAbsolutePath();
    this.scala = scala;
  }

  /** Starts one of Spark's own classes, with a heap of 512 MB. */
  Child start(Path directory, List<?> jvmOptions, String main, List<?> args) throws Exception {
    return launch(
        directory, Stream.concat(fastStart().stream(), jvmOptions.stream()).toList(), main, args);
  }

  /**
   * JVM options for a short-lived process of this Spark: archived classes, and only the quick
   * compiler.
   */
  synchronized List<String> fastStart() throws Exception {
    List<String> options =
        new ArrayList<>(List.of("-Xlog:disable", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    if (classArchive == null) {
      Path scratch = Files.createTempDirectory(home.getParent(), "training");
      List<String> training = new ArrayList<>(options);
      training.addAll(List.of(QUIET, "-XX:ArchiveClassesAtExit=classes.jsa"));
      try (Child child =
          launch(
              scratch,
              training,
              "SparkSubmit",
              List.of("--class", Training.class.getName(), JAR, scratch))) {
        child.finish().succeeded();
      }
      classArchive = scratch.resolve("classes.jsa");
    }
    options.add("-XX:SharedArchiveFile=" + classArchive);
    return options;
  }

  private Child launch(Path directory, List<?> jvmOptions, String main, List<?> args)
      throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(Child.java(), "@" + Path.of("conf/jvm.options").toAbsolutePath(), "-Xmx512m"));
    command.addAll(List.of("-cp", classArchive == null ? home + "/jars/*" : classPathWithTests()));
    command.addAll(jvmOptions);
    command.add("org.apache.spark.deploy." + main);
    command.addAll(args);
    Map<String, String> environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            scala,
            "SPARK_LOCAL_HOSTNAME",
            "127.0.0.1",
            "JAVA_HOME",
            System.getProperty("java.home"),
            "AWS_EC2_METADATA_DISABLED",
            "true");
    return new Child(directory, environment, command);
  }

  /**
   * Spark's jars come first, since the class archive only serves a class path that starts as its
   * own did.
   */
  String classPathWithTests() {
    return home + "/jars/*:" + TEST_CLASSES;
  }

  Path jars() {
    return home.resolve("jars");
  }

  String scala() {
    return scala;
  }

  /** Starts plain spark-submit on the application jar. */
  Child submit(Path directory, List<?> options, String command, Object... more) throws Exception {
    List<Object> args = new ArrayList<>(options);
    args.add(JAR);
    args.addAll(List.of(command.split(" ")));
    args.addAll(List.of(more));
    return start(directory, List.of(QUIET), "SparkSubmit", args);
  }

  Outcome run(Path directory, List<?> options, String command, Object... more) throws Exception {
    try (Child child = submit(directory, options, command, more)) {
      return child.finish();
    }
  }

  /** The words of a command. The first argument is split at spaces, and the others are not. */
  static List<Object> command(String words, Object... more) {
    return Stream.concat(Arrays.stream(words.split(" ")), Arrays.stream(more)).toList();
  }

  /** Runs commands that must succeed, one after another in one application. */
  List<Outcome> runAll(Path directory, List<?> options, List<List<Object>> commands)
      throws Exception {
    return runAll(directory, List.of(), options, commands);
  }

  /** The same with options for the driver's JVM. */
  List<Outcome> runAll(
      Path directory, List<String> jvmOptions, List<?> options, List<List<Object>> commands)
      throws Exception {
    Path results = Files.createTempDirectory(directory, "outcomes");
    List<Object> args = new ArrayList<>(List.of(results));
    for (List<Object> command : commands) {
      args.addAll(command);
      args.add(CommandBatch.END);
    }
    runProgram(directory, jvmOptions, options, CommandBatch.class, args).succeeded();
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < commands.size(); i++) {
      outcomes.add(
          new Outcome(
                  Integer.parseInt(Files.readString(results.resolve(i + ".code"))),
                  Files.readAllBytes(results.resolve(i + ".out")),
                  Files.readString(results.resolve(i + ".err")))
              .succeeded());
    }
    return outcomes;
  }

  /** Submits a test class as a user's program, with our jar in --jars. */
  Outcome runProgram(Path directory, List<?> options, Class<?> main, List<?> arguments)
      throws Exception {
    return runProgram(directory, List.of(), options, main, arguments);
  }

  private Outcome runProgram(
      Path directory, List<String> jvmOptions, List<?> options, Class<?> main, List<?> arguments)
      throws Exception {
    List<Object> args = new ArrayList<>(options);
    args.addAll(List.of("--jars", JAR, "--class", main.getName(), jarOf(main, directory)));
    args.addAll(arguments);
    // From the system class path, the program could not see our jar.
    try (Child child =
        start(
            directory,
            Stream.concat(Stream.of(QUIET, "-cp", home + "/jars/*"), jvmOptions.stream()).toList(),
            "SparkSubmit",
            args)) {
      return child.finish(PROGRAM_SECONDS);
    }
  }

  private static Path jarOf(Class<?> main, Path folder) throws Exception {
    Path program = folder.resolve("program.jar");
    Child.run(
            folder,
            Map.of(),
            Child.java().resolveSibling("jar"),
            "cf",
            program,
            "-C",
            TEST_CLASSES,
            main.getName().replace('.', '/') + ".class")
        .succeeded();
    return program;
  }
}
