package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

class SortTest {
  private static final String NAMED =
      "digraph{ \"a, b\"->S_0_2[label=T]; \"a, b\"->\"#x\"[label=A]; \"#x\"->S_0_2[label=T] }";
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.dot", "a.wgt", "a.inter", "a.interm", "a.bin", "a.csv.gz", "table"})
  void theOrderOfAConnectedDfaIsItsKey(String name) {
    Tables.spark();
    Path path = folder.resolve(name);
    ok("generate -n 3000 -m 7000 -a 4 -s 1 --connected --shuffle-states -o", path);
    boolean table = name.equals("table");
    Path key =
        table
            ? Tables.query(
                path, "SELECT rank, state FROM states ORDER BY rank", folder.resolve("key.csv"))
            : Path.of(path + ".order");
    assertThat(key)
        .content()
        .isEqualTo(
            ok("sort -o -", path)
                .out()
                .replace(table ? "# wdfagen state order, version 1\n" : "", ""));
    assertThat(ok("sort --check", key, path).out()).startsWith("ok: ");
  }

  @ParameterizedTest
  @CsvSource({
    "nfa,4500,1",
    "nfa,9000,2",
    "nfa,2999,3",
    "dfa,3100,1",
    "dfa,3100,2",
    "dfa,3100,3",
    "dfa,3100,4"
  })
  void otherCommandsUseTheKeyThatIsFound(String model, int m, int seed) {
    Path file = folder.resolve("a.dot");
    ok(
        "generate -n 3000 -a 4 --shuffle-states --model",
        model,
        "-m",
        m,
        "-s",
        seed,
        "-o",
        file,
        "--key",
        folder.resolve("true"));
    ok("sort --check", folder.resolve("true"), file);
    Outcome unordered = run("export --format compact -o -", file);
    assertThat(unordered.code()).isEqualTo(2);
    assertThat(unordered.err()).contains("sort looks for another");
    assertThat(ok("sort", file, "-o", file + ".order").out()).startsWith("Wheeler");
    assertThat(ok("verify --model", model, file).out()).contains("3000 states");
    assertThat(ok("stats", file).out()).contains("3,000");
  }

  @Test
  void anyNamesWork() throws IOException {
    Path file = file("g.dot", NAMED);
    run("verify", file).failed("does not imply an order", "sort");
    ok("sort", file, "-o", file + ".order");
    assertThat(folder.resolve("g.dot.order"))
        .content()
        .endsWith("rank,state\n0,\"a, b\"\n1,\"#x\"\n2,S_0_2\n");
    ok("verify", file);
    assertThat(ok("export --keep-labels --format csv -o -", file).out())
        .isEqualTo("src,label,dst\n0,A,1\n0,T,2\n1,T,2\n");
    assertThat(ok("draw", file).out()).contains("label T");
    run("sort", file, "-o", file + ".order").refused("--overwrite");
    run("sort --overwrite", file, "-o", file).refused("overlaps the input");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digraph{x->z[label=a]; y->z[label=a]; z->w[label=b]; lone}",
        "digraph{x->x[label=a]; x->y[label=b]}"
      })
  void graphsWithSeveralSourcesOrNone(String text) throws IOException {
    Path file = file("g.dot", text);
    ok("sort", file, "-o", file + ".order");
    assertThat(ok("stats", file).out()).contains("no single source");
    assertThat(ok("draw", file).out()).contains("Wheeler graph");
    ok("sort", file("out.dot", ok("export -o -", file).out()));
    run("export --format compact -o -", file).refused("one source");
    run("verify", file).failed("rule 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a, b~#x~S_0_2|0|ok",
        "# mine~S_0_2\t3~a, b\t1~#x\t2|0|ok",
        "state;rank~\"a, b\";0~S_0_2;2~#x;1|0|ok",
        "My order~sep=;~~a, b~#x~S_0_2|0|ok",
        "Export~sep=;~# c~state;rank~\"a, b\";0~~S_0_2;2~#x;1|0|ok",
        "a, b~S_0_2~#x|1|(#x,T,S_0_2)",
        "#x~a, b~S_0_2|1|has no in-edge",
        "a, b~#x|1|S_0_2 is not listed",
        "a, b~#x~#x|1|listed twice",
        "p~q~a, b~#x~S_0_2|1|no state q"
      })
  void ordersAreGradedInEachFormat(String order, int code, String text) throws IOException {
    Outcome outcome =
        run("sort", file("g.dot", NAMED), "--check", file("mine", order.replace('~', '\n')));
    assertThat(outcome.code()).as(outcome.err()).isEqualTo(code);
    assertThat(outcome.out()).hasLineCount(1).contains(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "digraph{0->1[label=a]; 0->1[label=b]}|60|1|not-wheeler|two labels enter state 1|2",
        "digraph{0->1->2->1[label=a]}|60|1|not-wheeler|must cross|2",
        "digraph{{p q}->{x y}[label=a]}|60|1|not-wheeler|the SAT solver found no order|0",
        "digraph{{p q}->{x y}[label=a]}|0|3|undecided|4 of the 4 states are still tied|0"
      })
  void whatIsNotFoundIsExplained(
      String text, String limit, int code, String verdict, String reason, int edges)
      throws IOException {
    Outcome outcome =
        run("sort --json --time-limit", limit, file("g", text), "-o", folder.resolve("key"));
    JsonNode json = new ObjectMapper().readTree(outcome.bytes());
    assertThat(outcome.code()).isEqualTo(code);
    assertThat(json.get("verdict").asText()).isEqualTo(verdict);
    assertThat(json.get("reason").asText()).contains(reason);
    assertThat(json.get("witness")).hasSize(edges);
    assertThat(folder.resolve("key")).doesNotExist();
  }

  @Test
  void aGraphThatCannotFitIsRefused() throws IOException {
    run("sort", file("g", "900000000 1 1 0\n0\n0 1")).refused("--driver-memory");
  }
}
