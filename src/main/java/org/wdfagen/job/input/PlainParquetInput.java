package org.wdfagen.job.input;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.spark.PlainParquet;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.verify.UnorderedCheck;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Monitor;

/** Parquet edges with no manifest, which Spark reads. */
final class PlainParquetInput extends EdgeListInput {
  PlainParquetInput(InputPath input) {
    super(input);
  }

  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException {
    refuseLostFinalStates(number);
    return super.open(number, monitor);
  }

  /** The edges of a table would give an automaton in which every state is final. */
  private void refuseLostFinalStates(OptionalLong number) throws IOException {
    for (StoredTable table : StoredTable.around(SparkSetup.storage(), path()).stream().toList()) {
      TableSpec spec = table.spec();
      refuseIf(
          spec.stored().automata(spec::hasFinals).anyMatch(id -> id == number.orElse(id)),
          path()
              + " holds only edges, and their final states are elsewhere in "
              + table
              + ": give that directory"
              + (spec.numbered() ? ", with --automaton" : ""));
    }
  }

  /**
   * One Wheeler automaton in the order of its numbers stays on the cluster. Anything else is read
   * by the driver, which renumbers it or names the fault.
   */
  @Override
  public OpenedAutomaton openForTasks(OptionalLong number, Monitor monitor) throws IOException {
    refuseLostFinalStates(number);
    if (key().isPresent() || number.isPresent()) {
      return open(number, monitor);
    }
    Cluster cluster = new Cluster("export");
    try {
      CheckResult result =
          UnorderedCheck.of(cluster, path(), Claim.NONE.waiving(Claim.Waiver.DETERMINISM, true));
      CheckResult.Shape shape = requireNonNull(result.last());
      if (!result.findings().isEmpty()
          || result.automata() > 1
          || shape.lastLabel() >= Family.MAX_SIGMA
          || shape.firstLabel() < 0) {
        try (cluster) {
          return open(number, monitor);
        }
      }
      Parameters family =
          new Parameters(
              Models.fitting(shape.repeats() == 0),
              new Sizes(
                  shape.n(),
                  result.edges(),
                  shape.lastLabel() + 1,
                  shape.labels() <= shape.lastLabel()));
      RenamedEdges edges =
          PlainParquet.open(cluster, path()).automaton(cluster, family.sizes(), shape.source());
      return new OpenedAutomaton(
          Graph.of(edges, OpenedAutomaton.traits(family, path())),
          family,
          0,
          false,
          0,
          false,
          0,
          () -> {
            edges.close();
            cluster.close();
          });
    } catch (IOException | RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  /** With no key, and no rule that takes a pass of its own, the edges stay on the cluster. */
  @Override
  public Verification.Result verify(Verification asked, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    if (key().isPresent() || !asked.extraRules().isEmpty()) {
      return super.verify(asked, cluster, monitor);
    }
    CheckResult result = UnorderedCheck.of(cluster.get(), path(), asked.claim());
    List<String> faults =
        NumberedEdgeList.withAdvice(result, result.findings().describe(result.automata() > 1));
    return result(
        result,
        faults,
        asked.modelOrDfa(),
        ", with no manifest to compare",
        asked.claim().states(Claim.Quantity.SIGMA));
  }

  @Override
  ParsedEdgeList parse() throws IOException {
    try (Cluster cluster = new Cluster("read")) {
      ParsedEdgeList file =
          ParsedEdgeList.of(path(), PlainParquet.open(cluster, path()).stream(), null);
      if (file.count() == 0) {
        throw new IOException("no edge was found in " + path());
      }
      return file;
    }
  }
}
