package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.cli.process.Progress;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|no command",
        "generat|generat",
        "generate -n 5 -o x|add -m",
        "generate -n 5 -m 6 -a 2|add -o",
        "generate -n 5 -m 6 -o x|σ ≤ n-1 does not hold (σ=128, n=5): use σ ≤ 4",
        "generate -n 5 -m 3 -a 2 -o x|m ≥ n-1 does not hold (n=5, m=3, σ=2): use m from 4 to 10",
        "generate -n 5 -m 11 -a 2 -o x|m ≤ nσ",
        "generate -n 5 -m 21 -a 9 --allow-unused-labels -o x|m ≤ n(n-1)",
        "generate -n 1 -m 0 -a 1 -o x|n ≥ 2",
        "generate -n 1e9 -m 1e9 -a 16777217 -o x|σ ≤ 2^24",
        "generate -n 2^56 -m 2^56 -o x|nσ ≤ 2^62",
        "generate -n 1M -m 2M -a 1M --allow-unused-labels -o x|σ ≤ n/2",
        "generate -n 1e12 -m 1e15 -a 4096 -o x|split it with --range",
        "generate -n 2.5 -m 6 -o x|'2.5' is not a whole number",
        "G -s 2^64 -o x|64 bits",
        "G --range 0:7 -o x|B ≤ m = 6",
        "G --range 3:3 -o x|A < B",
        "G --count 0 -o x|count ≥ 1",
        "G --partitions 0 -o x|at least 1",
        "G --sampler fast -o x|hidden-shuffle",
        "G --format parquet -o -|standard output",
        "G --interm --binary -o -|choose one",
        "G --range 0:3 --format interm -o -|only whole automata",
        "G --range 0:3 --reachable -o x|drop --range",
        "G --partitions 2 -o x.csv|for Parquet",
        "G --label-offset 1 -o x|drop --label-offset",
        "G --final-fraction 0.5 -o x.dot|only parquet",
        "G --final-fraction 1.5 -o x.inter|from 0 to 1",
        "G --shuffle-states -o -|--key",
        "G --shuffle-states -o x.wdfa|Wheeler order",
        "G --count 2 -o -|a dot file for each",
        "G --count 2 --partition-by-label -o x|drop --count",
        "G --max-tries 5 -o x|--connected",
        "G -o hdfs://127.0.0.1/x.dot|single files are local",
        "G -o nothing://x/y|no file system",
        "generate -n 2e9 -m 4e9 --connected -o x|--driver-memory",
        "verify x|nothing at x",
        "export x|add -o",
        "corpus x -o y|no file x",
        "corpus conf/corpus-indexes.spec -o -|cannot go to standard output",
        "corpus conf/corpus-indexes.spec --format dot -o /dev/stdout|cannot go to standard output",
        "sql SELECT|PATH",
        "draw -n 21 -m 30 -a 2|at most 20 states",
        "sweep -n 10 -a 2 --densities 3|m ≤ nσ",
        "count -m 5|add -n",
        "gen|did you mean generate?",
        "generate --overwrit|similar options: --overwrite",
        "--seed 1 generate|put it after",
        "G -overwrite -o x|write --overwrite",
        "G -seed 5 -o x|write --seed",
        "G -o x --master local|before the command",
        "generate -n 5 -m 6 -o x|128 by default, and -a sets it",
        "G -o x.gz|--format",
        "G --repeats 1 -o x|no repeats",
        "G --model pda -o x|no model 'pda'",
        "G --crossings 1 -o x|add --connected or --reachable",
        "G --model nfa --connected --crossings 1 -o x|only DFAs",
        "G -s 1 --connected --crossings 9 -o x.dot|fit in this automaton",
        "G --connected --crossings 1 -o -|--certificate",
        "G --labels CA -o -|ascending",
        "G --labels ACG -o -|one name for each",
        "generate -n 10M -m 10M -a 4 --connected -o x|--model trie, or m ≥ 1.01n"
      })
  void badUsageGetsOneLineAndChangesNothing(String command, String message) {
    run(command.replaceFirst("^G", "generate -n 5 -m 6 -a 2")).refused(message);
    assertThat(new File(".").list()).noneMatch(name -> name.matches("\\.?[xy](\\..*)?"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "generate",
        "verify",
        "sort",
        "match",
        "patterns",
        "count",
        "corpus",
        "sql",
        "stats",
        "export",
        "draw",
        "sweep"
      })
  void eachCommandHasHelp(String command) {
    assertThat(ok("--help").out()).contains("  " + command + " ");
    assertThat(ok(command + " --help").out()).contains("wdfagen " + command);
  }

  @Test
  void countPrintsTheExactNumberFirst() throws IOException {
    assertThat(ok("count -n 5 -m 6 -a 2").out()).startsWith("1260\nlog2          10.2992080184\n");
    assertThat(ok("count -n 4 -a 2").out())
        .startsWith("510\n")
        .contains("lower bound", "upper bound");
    JsonNode huge = new ObjectMapper().readTree(ok("count -n 1e12 -m 32e12 --json").bytes());
    assertThat(huge.get("count").isNull()).isTrue();
    assertThat(huge.get("bitsPerEdge").asDouble()).isCloseTo(3.45, within(0.005));
  }

  @Test
  void progressShowsTheRateAndTheTimeLeft() {
    assertThat(Progress.describe(250_000_000, 1_000_000_000, 2, true))
        .isEqualTo("[######------------------] 25%, 125.0 M edges/s, ETA 6.0 s");
  }

  @Test
  void everyOptionOfSparkSubmitMayStandBeforeTheCommand() throws ReflectiveOperationException {
    Class<?> parser = Class.forName("org.apache.spark.launcher.SparkSubmitOptionParser");
    Constructor<?> constructor = parser.getDeclaredConstructor();
    Field options = parser.getDeclaredField("opts");
    constructor.setAccessible(true);
    options.setAccessible(true);
    List<String> names =
        Arrays.stream((String[][]) options.get(constructor.newInstance()))
            .flatMap(Arrays::stream)
            .filter(name -> !name.matches("--kill|--status"))
            .toList();
    assertThat(names)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            name -> {
              ArgumentCheck.checkSparkOptions(List.of(name, "value"));
              run("count", name, "value").refused("before the command");
            });
    assertThatThrownBy(() -> ArgumentCheck.checkSparkOptions(List.of("-v", "--master")))
        .hasMessageContaining("has no value");
  }

  @Test
  void aClosedPipeDoesNotChangeAVerdict(@TempDir Path folder) throws IOException {
    String bad =
        Files.writeString(folder.resolve("bad.dot"), "digraph{0->1[label=a];0->1[label=b]}")
            .toString();
    String good =
        Files.writeString(folder.resolve("good.dot"), "digraph{0->1[label=a]}").toString();
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ToIntFunction<String[]> code =
        args ->
            Main.run(
                InputStream.nullInputStream(),
                closed,
                new PrintStream(OutputStream.nullOutputStream()),
                args);
    assertThat(code.applyAsInt(new String[] {"sort", bad})).isOne();
    assertThat(code.applyAsInt(new String[] {"verify", good, bad, bad})).isOne();
    assertThat(code.applyAsInt(new String[] {"export", good, "-o", "-"})).isZero();
  }
}
