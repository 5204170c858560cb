package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.verify.VerifyJob;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.sequence.reads.Windows;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.storage.table.read.StoredRows;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Monitor;

/** A table, corpus or job array with a manifest. */
record TableInput(String path, StoredTable stored) implements Input {
  @Override
  public Optional<StoredTable> table() {
    return Optional.of(stored);
  }

  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException {
    TableSpec spec = stored.spec();
    long id = choose(number);
    StoredAutomaton automaton = stored.automaton(id);
    Edges edges = automaton;
    Closeable resource = automaton::release;
    Optional<StatePermutation> renaming = spec.renaming(id);
    if (renaming.isPresent()) {
      RenamedEdges sorted = RenamedEdges.sortedOnce(automaton, renaming.get().inverse());
      edges = sorted;
      resource =
          () -> {
            sorted.close();
            automaton.release();
          };
    }
    Recipe recipe = spec.stored().recipe(id);
    Traits usual = OpenedAutomaton.traits(recipe.parameters(), "the table");
    String why =
        "the table was made with "
            + Transforms.CROSSINGS.setting().option()
            + ", and so is not Wheeler";
    Traits traits =
        recipe.transforms().crossesEdges()
            ? usual.without(Trait.ORDERED, why).without(Trait.WHEELER, why)
            : usual;
    Graph graph =
        Graph.of(edges, traits)
            .with(recipe.labels())
            .with(stored.sideTables().finals(id))
            .with(
                spec.range(id),
                "the table holds only the edges "
                    + spec.range(id)
                    + ", so generate it without --range");
    return new OpenedAutomaton(
        graph,
        recipe.parameters(),
        spec.series().seedOf(id),
        renaming.isPresent(),
        0,
        true,
        stored.bytesOf(id),
        resource);
  }

  @Override
  public Supplier<Windows> windows(OptionalLong number, int length) throws IOException {
    long id = choose(number);
    // This refuses a number that the table lacks.
    stored.automaton(id).release();
    Windows windows =
        stored.spec().series().windows(id, length).orElseThrow(() -> Input.hasNoSequences(path));
    return () -> windows;
  }

  @Override
  public ParsedEdgeList asStored(OptionalLong number, Monitor monitor) throws IOException {
    StoredAutomaton automaton = stored.automaton(choose(number));
    return UnorderedGraph.listed(
        path,
        Edges.of(
            automaton.sizes(),
            range -> Cursors.closing(automaton.edges(range), automaton.rows()::close)));
  }

  @Override
  public void check(Verification asked) {
    asked.refuseClaims(path);
    refuseIf(
        asked.model().isPresent() && !models().equals(List.of(asked.model().get())),
        path + " states its own model: drop --model");
    if (stored.spec().kind() == TableSpec.Kind.EXPORTED) {
      asked.refuseReplay(path);
    }
  }

  @Override
  public Verification.Result verify(Verification asked, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    TableSpec spec = stored.spec();
    monitor.start(spec.rows().size());
    CheckResult result = VerifyJob.run(cluster.get(), stored, asked.replay());
    Findings findings = result.findings();
    boolean part = spec.range(0).size() < spec.sizes(0).m();
    List<Model> models = models();
    if (findings.isEmpty() && !part) {
      checkExtraRules(findings);
    }
    List<String> faults = new ArrayList<>(findings.describe(spec.numbered()));
    boolean crossed = spec.stored().any(Transforms::crossesEdges);
    if (crossed && findings.has(Rule.WITHIN_LABEL) && spec.kind() != TableSpec.Kind.CORPUS) {
      faults.add(
          "it was generated that way on purpose: its manifest has %s, and the view %s of sql is its %s"
              .formatted(
                  Transforms.CROSSINGS.setting().option(),
                  SideTable.CROSSINGS.view(),
                  Transforms.CERTIFICATE.noun()));
    }
    String noun = models.size() == 1 ? models.get(0).noun() : "Wheeler graph";
    String remark =
        (part ? ", as far as the edges " + spec.range(0) + " show" : "")
            + (spec.stored().any(Transforms::shufflesStates)
                ? ", in the order of the answer key"
                : "")
            + "; the files match the manifest"
            + (asked.replay() ? " and the seed" : "")
            + VerifyJob.remarks(spec);
    return Verification.Result.of(result, faults, crossed ? "graph" : noun, remark);
  }

  private void checkExtraRules(Findings findings) {
    Catalog catalog = stored.spec().stored();
    try (StoredRows rows = stored.rows()) {
      long first = 0;
      for (Catalog.Entry entry : catalog.entries()) {
        Parameters family = entry.recipe().parameters();
        EdgeRange own = new EdgeRange(catalog.rowsOf(first).from(), catalog.endOfEntry(first));
        family
            .model()
            .extraRules(family.settings())
            .forEach(rule -> rule.check(() -> rows.open(own), id -> family.sizes().n(), findings));
        first += entry.count();
      }
    }
  }

  private List<Model> models() {
    return stored.spec().stored().entries().stream()
        .map(entry -> entry.recipe().parameters().model())
        .distinct()
        .toList();
  }

  private long choose(OptionalLong number) throws IOException {
    long size = stored.checked().spec().stored().size();
    refuseIf(
        number.isEmpty() && size > 1,
        "there are " + size + " automata: choose one with --automaton");
    return number.orElse(0);
  }
}
