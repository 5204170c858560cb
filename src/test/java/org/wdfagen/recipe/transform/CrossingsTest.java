package org.wdfagen.recipe.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.testing.Orders;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;
import org.wdfagen.util.text.Monitor;

class CrossingsTest {
  @TempDir Path folder;

  @Property(tries = 600, seed = "41")
  void noOrderOfASmallOneIsWheeler(
      @ForAll @IntRange(min = 3, max = 6) int n,
      @ForAll @IntRange(min = 2, max = 8) int extra,
      @ForAll @IntRange(min = 1, max = 2) int count,
      @ForAll long seed) {
    Recipe recipe =
        Recipe.of(Parameters.of(new Family(n, Math.min(2 * n, n - 1 + extra), 2))).connected(1000);
    List<Edge> before = recipe.draw(seed, Sampler.TUNED, 1, Monitor.SILENT).edges().toList();
    int fitting = count;
    try {
      cross(recipe, seed, count);
    } catch (UsageException e) {
      fitting = Integer.parseInt(e.getMessage().split(" ")[1]);
    }
    Assume.that(fitting > 0);
    Graph graph = cross(recipe, seed, fitting);
    List<Edge> after = graph.edges().edges().toList();
    assertThat(Orders.hasWheelerOrder(n, after)).isFalse();
    assertThat(after.stream().filter(edge -> !before.contains(edge)))
        .hasSize(2 * fitting)
        .containsExactlyInAnyOrderElementsOf(certified(graph));
    assertThat(after.stream().map(e -> e.src() + "/" + e.label()))
        .isEqualTo(before.stream().map(e -> e.src() + "/" + e.label()).toList());
    assertThat(after.stream().map(Edge::dst).sorted())
        .isEqualTo(before.stream().map(Edge::dst).toList());
    assertThat(Connectivity.ofNfa(graph.edges()).reachable()).isEqualTo(n);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--connected --crossings 1",
        "--reachable --crossings 500 --shuffle-states --labels ACGT --format wgt"
      })
  void sortRefutesALargeOneAndTheCertificateNamesItsEdges(String options) throws IOException {
    Path file = folder.resolve("a.dot");
    ok("generate -n 50k -m 100k -a 4 -s 1 " + options + " -o", file);
    Outcome sorted = run("sort", file);
    assertThat(sorted.code()).isOne();
    assertThat(sorted.out()).contains("must cross");
    run("verify", file).failed("rule 5", "generated that way on purpose");
    Set<String> lines = Set.copyOf(Files.readAllLines(file));
    assertThat(
            Files.readAllLines(folder.resolve("a.dot.crossings")).stream()
                .skip(2)
                .map(row -> row.split(",")))
        .hasSize(options.contains("500") ? 1000 : 2)
        .allMatch(
            row ->
                lines.contains("\t" + row[1] + " -> " + row[3] + " [ label = " + row[2] + " ];"));
    ok("generate -n 5 -m 6 -a 2 --overwrite -o", file);
    assertThat(Tables.files(folder)).containsExactly(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --shuffle-states"})
  void aTableSaysThatItWasMadeSo(String shuffle) {
    Tables.spark();
    String command =
        "generate -n 3000 -m 7000 -a 4 -s 1 --connected --crossings 2" + shuffle + " -o";
    Path table = folder.resolve("t");
    ok(command, table, "--partitions", 3);
    ok(command, folder.resolve("a.csv"));
    Outcome verified = run("verify --replay", table);
    verified.failed("rule 5", "generated that way on purpose");
    assertThat(verified.err()).doesNotContain("replay", "storage");
    assertThat(folder.resolve("a.csv.crossings"))
        .content()
        .isEqualTo(
            "# wdfagen crossings, version 1\n"
                + ok("sql --format csv", table, "SELECT * FROM crossings").out());
    assertThat(run("sort", table).code()).isOne();
    run("export --format compact -o -", table).refused("--crossings");
    ok(command, table, "--overwrite");
  }

  private static Graph cross(Recipe recipe, long seed, int count) {
    return recipe
        .with(Transforms.of(Settings.NONE.with(Crossings.KIND.setting(), count)))
        .run(seed, Sampler.TUNED, 1, Monitor.SILENT)
        .orElseThrow();
  }

  private static List<Edge> certified(Graph graph) {
    SidecarRows rows = graph.sidecars().get(Crossings.CERTIFICATE);
    return LongStream.range(0, rows.count())
        .mapToObj(
            row -> {
              long[][] cells = {{row}, {row}, {row}};
              IntStream.range(0, 3)
                  .forEach(c -> rows.columns().get(c + 1).values().accept(cells[c]));
              return new Edge(cells[0][0], (int) cells[1][0], cells[2][0]);
            })
        .toList();
  }
}
