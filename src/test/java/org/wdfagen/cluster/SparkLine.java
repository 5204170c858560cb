package org.wdfagen.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.PushdownCheck;

/** A Spark that Maven has put into target/, as a SPARK_HOME. */
enum SparkLine {
  SPARK_4("spark", "2.13"),
  SPARK_3_5("spark-3.5", "2.12");

  static final Path JAR = Path.of("target/wdfagen.jar").toAbsolutePath();
  static final Path TEST_CLASSES = Path.of("target/test-classes").toAbsolutePath();
  static final String QUIET =
      "-Dlog4j2.configurationFile=" + Path.of("conf/log4j2.properties").toAbsolutePath();

  private final Path home;
  private final String scala;

  SparkLine(String folder, String scala) {
    home = Path.of("target", folder).toAbsolutePath();
    this.scala = scala;
  }

  /** Starts one of Spark's own classes, with a heap of 512 MB. */
  Child start(Path directory, List<?> jvmOptions, String main, List<?> args) throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(Child.java(), "@" + Path.of("conf/jvm.options").toAbsolutePath(), "-Xmx512m"));
    command.addAll(List.of("-cp", home + "/jars/*:" + TEST_CLASSES));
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

  /** Starts plain spark-submit on the application jar. */
  Child submit(Path directory, List<?> options, String command, Object... more) throws IOException {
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

  /** A jar that holds only {@link PushdownCheck}. */
  static Path pushdownProgram(Path folder) throws Exception {
    Path program = folder.resolve("program.jar");
    Child.run(
            folder,
            Map.of(),
            Child.java().resolveSibling("jar"),
            "cf",
            program,
            "-C",
            TEST_CLASSES,
            "org/wdfagen/testing/PushdownCheck.class")
        .succeeded();
    return program;
  }
}
