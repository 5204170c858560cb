package org.wdfagen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;

/** The packaged product: submit.sh and the jar, each as a process. */
@Execution(ExecutionMode.CONCURRENT)
class SubmitScriptIT {
  private static final Path SCRIPT = Path.of("submit.sh").toAbsolutePath();
  private static final Path JAR = Path.of("target/wdfagen.jar").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theUsersSparkSubmitGetsOnlyWhatNeedsSpark() throws Exception {
    Path submit = Files.createDirectories(folder.resolve("my spark/bin")).resolve("spark-submit");
    assertThat(
            Files.writeString(submit, "#!/bin/sh\nprintf '<%s>' \"$@\"\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    Map<String, String> home = Map.of("SPARK_HOME", folder.resolve("my spark").toString());
    assertThat(
            Child.run(folder, home, SCRIPT, "--name", "a b", "sql", "t", "SELECT '$(x)', *")
                .succeeded()
                .out())
        .isEqualTo("<--name><a b><" + JAR.toRealPath() + "><sql><t><SELECT '$(x)', *>");
    assertThat(Child.run(folder, home, SCRIPT, "--version").succeeded().out())
        .matches("wdfagen \\d+\\.\\d+\\.\\d+(-SNAPSHOT)?\n");
    assertThat(
            Child.run(folder, home, SCRIPT, "count", "-n", 5, "-m", 6, "-a", 2).succeeded().out())
        .startsWith("1260\n");
    Child.run(folder, home, SCRIPT, "generate", "-n", 5, "-m", 3, "-a", 2, "-o", "t")
        .refused("m ≥ n-1");
  }

  /**
   * The mock runs the local check with Spark's jars, and answers as the REST gateway does, which
   * never waits.
   */
  @Test
  @Tag("slow")
  void aStandaloneSubmissionIsFollowedToItsEnd() throws Exception {
    Path submit = Files.createDirectory(folder.resolve("bin")).resolve("spark-submit");
    Files.writeString(
        submit,
        """
        #!/bin/sh
        [ "$3" != --status ] || { echo '  "driverState" : "FAILED",' >&2; exit 0; }
        [ "$6" = client ] || {
          echo 'INFO Submission successfully created as driver-1-0. Polling submission state...' >&2
          echo 'INFO State of driver driver-1-0 is now RUNNING.' >&2
          exit 0
        }
        master=$2 jar=$7
        shift 7
        exec "%s" "-Dspark.master=$master" -cp "$jar:${jar%%/*}/spark/jars/*" \\
          org.wdfagen.cli.Launcher "$@"
        """
            .formatted(Child.java()));
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    String command =
        "--master spark://127.0.0.1:1 --deploy-mode cluster generate -n 500 -m 900 -o t";
    shell("SPARK_HOME=. \"$0\" " + command).failed("driver-1-0 ended as FAILED");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "corpus s.spec -o c",
        "sql -n 5 -m 6 -a 2 x -o r",
        "stats -n 1G -m 2G",
        "patterns -n 5 -m 6 -a 2 -o q",
        "sweep -n 500",
        "export s.spec -o t"
      })
  void theJarAloneAsksForSparkAndHasNoEffect(String command) throws Exception {
    Files.writeString(folder.resolve("s.spec"), "seed = 1\nn = 500\nm = 2n\n");
    assertThat(shell("WDFAGEN_SPARK_WORDS=0 \"$1\" -jar \"$2\" " + command).code()).isEqualTo(75);
    assertThat(folder.toFile().list()).containsExactly("s.spec");
  }

  @Test
  void theUsersCompilerThresholdsWin() throws Exception {
    String print = "-XX:+PrintCommandLineFlags";
    String own = "-XX:Tier4InvocationThreshold=777";
    assertThat(Child.run(folder, Map.of("JAVA_TOOL_OPTIONS", print), SCRIPT, "--version").out())
        .contains("-XX:Tier4InvocationThreshold=200000");
    assertThat(
            Child.run(folder, Map.of("JAVA_TOOL_OPTIONS", print + " " + own), SCRIPT, "--version")
                .out())
        .contains(own);
  }

  @Test
  void optionsOnTheWrongSideOfTheCommandAreRefused() throws Exception {
    Child.run(folder, Map.of(), SCRIPT, "--seed", 1, "generate", "-n", 5)
        .refused("--seed", "after the command");
    Child.run(folder, Map.of(), SCRIPT, "--alphabet=2", "count", "-n", 5)
        .refused("--alphabet", "after the command");
    Child.run(
            folder,
            Map.of(),
            SCRIPT,
            "--master",
            "yarn",
            "generate",
            "-n",
            500,
            "-m",
            900,
            "-o",
            "t")
        .refused("SPARK_HOME");
  }

  @Test
  void pipesWorkBothWaysAndAClosedOneEndsTheRunQuietly() throws Exception {
    Outcome head =
        Child.run(
                folder,
                Map.of(),
                "bash",
                "-o",
                "pipefail",
                "-c",
                "\"$0\" generate -n 1e12 -m 1e13 -s 1 -o - | head -n 2",
                SCRIPT)
            .succeeded();
    assertThat(head.out()).hasLineCount(2);
    assertThat(head.err()).isEmpty();
    assertThat(
            Child.run(
                    folder,
                    Map.of(),
                    "bash",
                    "-c",
                    "\"$0\" generate -n 500 -m 900 -s 1 --binary -o - | \"$0\" verify -",
                    SCRIPT)
                .succeeded()
                .out())
        .contains("900 edges");
  }

  @Test
  void theManualsJavaExampleRunsWithoutSpark() throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\n(import.*?)```")
            .matcher(Files.readString(Path.of("docs/java-api.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    assertThat(Child.run(folder, Map.of(), Child.java(), "-cp", JAR, source).succeeded().out())
        .startsWith(SeededAutomaton.of(1_000_000, 8_000_000, 128, 42).edge(0).src() + " 0 1\n");
  }

  @Test
  void theJarHoldsNoClassThatCouldClash() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("org/wdfagen/"));
    }
  }

  @Test
  void aFolderBeyondAsciiWorksInAnyLocaleOrIsRefused() throws Exception {
    String generate = " generate -n 5 -m 6 -a 2 -s 1 -o x.csv";
    String enter = "d=$(printf 'M\\303\\272sica'); mkdir -p \"$d\"; cd \"$d\"; export LC_ALL=C; ";
    shell(enter + "\"$1\" -jar \"$2\"" + generate).refused("locale", "LC_ALL");
    assertThat(shell(enter + "\"$0\"" + generate + " && ls && ls .. | wc -l").succeeded().out())
        .isEqualToIgnoringWhitespace("x.csv 1");
  }

  @Test
  void aDescriptorIsAppendedTo() throws Exception {
    String generate = "\"$0\" generate -n 5 -m 6 -a 2 -s 1 --format csv ";
    shell(
            "echo first > log; "
                + generate
                + "-o /dev/stdout --overwrite >> log && "
                + generate
                + "-o /dev/fd/3 3>> log")
        .succeeded();
    assertThat(folder.resolve("log"))
        .content()
        .startsWith("first\nsrc,label,dst\n")
        .hasLineCount(15);
  }

  @Test
  @Tag("slow")
  void aSpecInAPipeIsReadOnce() throws Exception {
    assertThat(
            shell(
                    "printf 'seed=1\\n"
                        + "n=20\\n"
                        + "m=30\\n"
                        + "sigma=2\\n"
                        + "' | \"$0\" --driver-memory 1g corpus /dev/stdin -o c")
                .succeeded()
                .err())
        .contains("wrote 30 edges");
  }

  @Test
  void ofManyBuildsThatWaitOnADeadOneOnlyOneRuns() throws Exception {
    Path build =
        Files.copy(
            Path.of("src/build/build.sh"),
            Files.createDirectories(folder.resolve("src/build")).resolve("build.sh"));
    Path maven =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("mvn"),
            "#!/bin/sh\n"
                + "echo >> builds; sleep 1; mkdir -p target/spark/jars; touch"
                + " target/wdfagen.jar\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    shell(
            "true & wait $!; mkdir target; ln -s \"$!@$HOSTNAME\" target/build.lock; for i in 1 2 3"
                + " 4 5 6 7 8; do PATH=$PWD/bin:$PATH bash "
                + build
                + " \"$1\" & done; wait")
        .succeeded();
    assertThat(folder.resolve("builds")).content().hasLineCount(1);
  }

  /** Runs a script, in which $0 is submit.sh, $1 is java and $2 is the jar. */
  private Outcome shell(String script) throws Exception {
    return Child.run(folder, Map.of(), "bash", "-c", script, SCRIPT, Child.java(), JAR);
  }

  @Test
  @Tag("slow")
  void sortExitsWithOneOnlyForItsVerdict() throws Exception {
    Files.writeString(folder.resolve("no.dot"), "digraph{0->1[label=a];0->1[label=b]}");
    assertThat(shell("\"$0\" --driver-memory 64m sort no.dot").code()).isOne();
    assertThat(shell("\"$0\" --driver-memory 1x sort no.dot").code()).isEqualTo(2);
    Outcome starved =
        shell(
            "seq 3000000 | sed 's/.*/x_&_,a,y_&_/; 1s/.*/src,label,dst/' | \"$0\" --driver-memory"
                + " 64m sort --json -");
    assertThat(starved.code()).isEqualTo(2);
    assertThat(starved.out()).contains("\"verdict\" : \"error\"", "out of memory");
    Files.writeString(folder.resolve("far.csv"), "src,label,dst\n0,1000000000,1\n");
    shell("\"$0\" --driver-memory 64m sort far.csv && \"$0\" --driver-memory 64m stats far.csv")
        .succeeded();
  }

  @Test
  void aFailedTrainingIsRepeatedLater() throws Exception {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.createFile(lib.resolve("wdfagen.jar"));
    Files.copy(SCRIPT, folder.resolve("submit.sh"));
    // A Java that needs Spark for every command, and fails in every training.
    Path java =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("java"),
            "#!/bin/sh\n"
                + "case $* in *spark/jars*Training*) echo >> trainings; exit 1 ;; *Training* | *'"
                + " -jar '*) exit 75 ;; esac\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    String command = "WDFAGEN_TRAINING= JAVA_HOME=$PWD bash submit.sh sql";
    shell(command + " && " + command).succeeded();
    Child.await("a training", () -> Files.size(folder.resolve("trainings")) == 1);
    shell("touch -t 200001010000 lib/*.training && " + command).succeeded();
    Child.await("a second training", () -> Files.size(folder.resolve("trainings")) == 2);
    assertThat(lib.toFile().list()).noneMatch(name -> name.endsWith(".jsa"));
  }
}
