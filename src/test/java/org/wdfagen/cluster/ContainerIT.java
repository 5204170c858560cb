package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** submit.sh where users run it: with little memory, no user name, and a site's own JVM options. */
class ContainerIT {
  private static final String TABLE = "generate -n 1000 -m 3000 -a 4 -s 1 -o t";

  @TempDir Path folder;

  /**
   * Runs a script in which $0 is submit.sh. The JVM's notes on the variables that it has read are
   * dropped.
   */
  private Outcome shell(String script) throws Exception {
    Outcome outcome =
        Child.run(folder, Map.of(), "bash", "-c", script, Path.of("submit.sh").toAbsolutePath());
    return new Outcome(
        outcome.code(),
        outcome.bytes(),
        outcome.err().replaceAll("(?m)^(NOTE: )?Picked up .*\n", ""));
  }

  @Test
  void smallMachinesWork() throws Exception {
    shell("JAVA_TOOL_OPTIONS=-XX:MaxRAM=1g \"$0\" " + TABLE).succeeded();
    shell(
            "JAVA_TOOL_OPTIONS=-XX:MaxRAM=512m \"$0\" generate -n 100k -m 400k -a 4 -s 1"
                + " --shuffle-states -o j.csv")
        .succeeded();
    assertThat(Tables.edges(folder.resolve("t")))
        .isEqualTo(SeededAutomaton.of(1000, 3000, 4, 1).edges().toList());
    assertThat(Outcome.ok("export -o -", folder.resolve("j.csv")).bytes())
        .isEqualTo(Outcome.ok("generate -n 100k -m 400k -a 4 -s 1 -o -").bytes());
  }

  @Test
  void whatASmallHeapCannotDoIsRefused() throws Exception {
    String small = "\"$0\" --driver-memory 256m ";
    shell(small + TABLE).refused("--driver-memory 512m");
    shell(small + "generate -n 1e9 -m 1e10 -a 2^24 --label-weights zipf:0.5 -o x.csv")
        .refused("--driver-memory");
    shell(
            "head -c 200000000 /dev/zero | tr '\\0' A | "
                + small
                + "match -n 8 -m 14 --labels ACG -s 1 --patterns -")
        .refused("line 1", "--driver-memory");
    assertThat(folder).isEmptyDirectory();
    assertThat(
            shell(
                    "{ head -c 5000000 /dev/zero | tr '\\0' A; echo x; } | "
                        + small
                        + "match -n 8 -m 14 --labels ACG -s 1 --patterns -")
                .succeeded()
                .out())
        .endsWith("AX,0,0,0\n");
  }

  @Test
  void aCollectorInAnOptionsFileWins() throws Exception {
    Files.writeString(folder.resolve("site.opts"), "-XX:+UseSerialGC -XX:+PrintCommandLineFlags\n");
    for (String variable :
        List.of("JDK_JAVA_OPTIONS=@site.opts", "JAVA_TOOL_OPTIONS=-XX:VMOptionsFile=site.opts")) {
      assertThat(shell(variable + " \"$0\" --version").succeeded().out())
          .contains("+UseSerialGC")
          .doesNotContain("ParallelGC");
    }
  }

  /** Java names such a user "?". Only root could really change the id. */
  @Test
  void aUserWithNoNameCanRunSpark() throws Exception {
    shell("chmod 777 .").succeeded();
    boolean isRoot = System.getProperty("user.name").equals("root");
    String stranger =
        isRoot
            ? "setpriv --reuid 54321 --regid 54321 --clear-groups --inh-caps +dac_override"
                + " --ambient-caps +dac_override"
            : "env JAVA_TOOL_OPTIONS=-Duser.name=?";
    assertThat(
            shell(
                    stranger
                        + " \"$0\" "
                        + TABLE
                        + " && "
                        + stranger
                        + " \"$0\" --files t/_wdfa.json sql t 'SELECT count(*) FROM edges'")
                .succeeded()
                .out())
        .contains("3000");
  }

  @Test
  void onlyAsManyTriesAreBuiltAtOnceAsFit() throws Exception {
    Files.writeString(
        folder.resolve("spec"), "seed = 1\nmodel = trie\nn = 18M\nsigma = 4\nreplicates = 3\n");
    shell("\"$0\" --driver-memory 700m generate --model trie -n 18M -a 4 -s 1 --count 3 -o t")
        .succeeded();
    shell("\"$0\" --driver-memory 700m corpus spec -o c").succeeded();
    for (String name : List.of("t", "c")) {
      assertThat(
              Tables.duck(
                  "SELECT count(*), count(DISTINCT automaton) FROM '"
                      + folder.resolve(name.equals("t") ? "t" : "c/edges")
                      + "/*.parquet'"))
          .containsExactly(List.of("53999997", "3"));
    }
  }

  @Test
  void ofTwoRunsAtOneFileTheGraphAndTheKeyComeFromOne() throws Exception {
    String generate = "\"$0\" generate -n 2M -m 6M -a 4 --shuffle-states -o r.dot -s ";
    assertThat(shell(generate + "1 & " + generate + "2; echo $?; wait $!; echo $?").out().lines())
        .containsExactlyInAnyOrder("0", "2");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("r.dot", "r.dot.order");
    Outcome.ok("verify", folder.resolve("r.dot"));
  }
}
