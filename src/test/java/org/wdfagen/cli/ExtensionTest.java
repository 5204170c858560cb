package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.layout.Formats;
import org.wdfagen.testing.Tables;
import org.wdfagen.util.text.Monitor;

/** A new model, transform and format need only be registered: no other code knows them. */
class ExtensionTest {
  private static final Setting<Long> SALT = Setting.count("salt", "K", "Add K to the seed.");
  private static final Sidecar HEADS =
      new Sidecar("heads", "--heads", "list of heads", "# toy heads, version ", 1, "row,state");
  private static final String GENERATE =
      "generate -n 9 -m 14 -a 2 -s 1 --model salted --salt 4 --list-heads 2";
  private static final List<Edge> EDGES = SeededAutomaton.of(9, 14, 2, 5).edges().toList();
  private static final String HEAD_ROWS =
      "row,state\n0," + EDGES.get(0).src() + "\n1," + EDGES.get(1).src() + "\n";

  @TempDir Path folder;
  private List<Closeable> registered;

  record SaltedModel() implements Model {
    @Override
    public String name() {
      return "salted";
    }

    @Override
    public String noun() {
      return "salted DFA";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(SALT);
    }

    @Override
    public Span edgeCounts(Parameters family) {
      return Models.DFA.edgeCounts(family);
    }

    @Override
    public void check(Parameters family) {
      Models.DFA.check(family);
    }

    @Override
    public Drawn draw(Parameters family, long seed, Sampler sampler) {
      return Models.DFA.draw(family, seed + family.settings().get(SALT).orElse(0L), sampler);
    }

    @Override
    public double log2(Parameters family) {
      return Models.DFA.log2(family);
    }

    @Override
    public Optional<BigInteger> exact(Parameters family) {
      return Models.DFA.exact(family);
    }

    @Override
    public Count overEdges(Parameters family) {
      return Models.DFA.overEdges(family);
    }
  }

  /** Lists the sources of the first edges. */
  record ListHeads(long count) implements Transform {
    @Override
    public Traits plan(Traits before) {
      return before;
    }

    @Override
    public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
      List<Edge> heads = graph.edges().edges(new EdgeRange(0, count)).toList();
      return Optional.of(
          graph.with(
              HEADS,
              new SidecarRows(
                  count,
                  List.of(
                      SidecarRows.Column.of(SidecarRows.Type.NUMBER, row -> row),
                      SidecarRows.Column.of(
                          SidecarRows.Type.STATE, row -> heads.get((int) row).src())))));
    }
  }

  /** One byte for each source in one file, and for each target in another. */
  static final class EndsFormat extends FileFormat {
    EndsFormat() {
      super("ends", List.of(".from"), Set.of());
    }

    @Override
    protected List<String> parts() {
      return List.of(".from", ".to");
    }

    @Override
    public OutputGuard.Proof proofOfPart(List<String> files, int part) {
      return content -> content.readAllBytes().length == EDGES.size();
    }

    @Override
    public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor)
        throws IOException {
      for (Edge edge : graph.edges().edges(graph.range()).toList()) {
        files.get(0).write((int) edge.src());
        files.get(1).write((int) edge.dst());
      }
    }
  }

  @BeforeEach
  void register() {
    registered =
        List.of(
            Models.REGISTRY.register(new SaltedModel()),
            Formats.REGISTRY.register(new EndsFormat()),
            Transforms.REGISTRY.register(
                new Transform.Kind(
                    Setting.count("list-heads", "K", "List K sources.").map(ListHeads::new),
                    List.of(HEADS))));
  }

  @AfterEach
  void unregister() throws IOException {
    for (Closeable each : registered) {
      each.close();
    }
  }

  @Test
  void generateAndExportWriteThemAsFiles() throws IOException {
    ok(GENERATE + " -o", folder.resolve("a.from"));
    assertWritten("a");
    ok(GENERATE + " --heads", folder.resolve("elsewhere"), "-o", folder.resolve("b.dot"));
    assertThat(folder.resolve("elsewhere")).content().endsWith(HEAD_ROWS);
    ok("export --list-heads 2 --format ends", folder.resolve("b.dot"), "-o", folder.resolve("c"));
    assertWritten("c");
    ok("export --format ends --overwrite", folder.resolve("b.dot"), "-o", folder.resolve("c"));
    assertThat(folder.resolve("c.from.heads")).doesNotExist();
    Files.delete(folder.resolve("c.from"));
    run(GENERATE + " -o", folder.resolve("c.from")).refused("c.to exists");
    assertThat(ok("generate --help").out())
        .contains("--salt=K", "--list-heads=K", "--heads=FILE", "ends");
    run("generate -n 9 -m 14 -a 2 --salt 1 -o -").refused("has no salt", "model salted");
  }

  @Test
  void aSuiteHoldsThem() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed=1\nn=9\nm=14\nsigma=2\nmodel=salted\nsalt=4, n\nlist-heads=2\n");
    ok("corpus --format ends", spec, "-o", folder.resolve("s"));
    assertWritten("s/0-salted-9-14");
    assertThat(folder.resolve("s/index.csv"))
        .content()
        .contains("--model salted --salt 9 --list-heads 2 --format ends");
    ok("corpus --format csv --overwrite", spec, "-o", folder.resolve("s"));
    assertThat(Tables.files(folder.resolve("s")))
        .noneMatch(file -> file.toString().matches(".*\\.(from|to).*"));
  }

  @Test
  void aTableRecordsAndReplaysThem() throws IOException {
    Tables.spark();
    Path table = folder.resolve("t");
    ok(GENERATE + " -o", table);
    ok(GENERATE + " --overwrite -o", table);
    assertThat(Tables.edges(table)).isEqualTo(EDGES);
    assertThat(ok("sql --format csv", table, "SELECT * FROM heads").out()).isEqualTo(HEAD_ROWS);
    assertThat(ok("verify --replay", table).out()).contains("a salted DFA", "and the seed");
    assertThat(
            Tables.edges(
                Tables.spark()
                    .read()
                    .format("wdfa")
                    .options(
                        Map.of(
                            "n", "9", "m", "14", "sigma", "2", "seed", "1", "model", "salted",
                            "salt", "4"))
                    .load()))
        .isEqualTo(EDGES);
    Path manifest = table.resolve("_wdfa.json");
    assertThat(manifest).content().contains("\"formatVersion\" : 6");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"salt\" : \"4\"", "\"salt\" : \"5\""));
    run("verify --replay", table).failed("replay");
  }

  private void assertWritten(String stem) throws IOException {
    assertThat(Files.readAllBytes(folder.resolve(stem + ".from")))
        .containsExactly(EDGES.stream().mapToInt(edge -> (int) edge.src()).toArray());
    assertThat(Files.readAllBytes(folder.resolve(stem + ".to")))
        .containsExactly(EDGES.stream().mapToInt(edge -> (int) edge.dst()).toArray());
    assertThat(folder.resolve(stem + ".from.heads")).content().endsWith(HEAD_ROWS);
  }
}
