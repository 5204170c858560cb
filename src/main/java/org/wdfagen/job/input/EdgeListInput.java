package org.wdfagen.job.input;

import static java.util.Objects.requireNonNull;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Vectors;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.LazilySorted;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.spark.PlainParquet;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.verify.UnorderedCheck;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.EdgeReader;
import org.wdfagen.storage.reader.IolReader;
import org.wdfagen.storage.reader.OrderReader;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.util.text.Monitor;

/**
 * Edges with no manifest, under any names and in any order: a file, a stream, or Parquet that Spark
 * reads.
 */
record EdgeListInput(InputPath input, boolean parquet, InputStream stdin) implements Input {
  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException {
    ParsedEdgeList listed = asStored(number, monitor);
    NumberedEdgeList file = numbered(listed, Claim.NONE, true, monitor);
    try {
      Graph graph = file.graph();
      Optional<IolReader> iol = input.iol();
      boolean sized = number.isEmpty() && !parquet && !LocalPaths.isStream(input.path());
      return new OpenedAutomaton(
          graph,
          new Parameters(Models.fitting(graph.traits().has(Trait.DETERMINISTIC)), graph.sizes()),
          0,
          key().isPresent(),
          listed.firstLabel(),
          false,
          sized
              ? (double)
                  (iol.isPresent() ? iol.get().bytes() : Files.size(LocalPaths.of(input.path())))
              : 0,
          file::close);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /**
   * One Wheeler automaton in the order of its numbers stays on the cluster. Anything else is read
   * by the driver, which renumbers it or names the fault.
   */
  @Override
  public OpenedAutomaton openForTasks(OptionalLong number, Monitor monitor) throws IOException {
    if (!parquet || key().isPresent() || number.isPresent()) {
      return open(number, monitor);
    }
    Cluster cluster = new Cluster("export");
    try {
      CheckResult result =
          UnorderedCheck.of(
              cluster, input.path(), Claim.NONE.waiving(Claim.Waiver.DETERMINISM, true));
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
      long source = shape.source();
      LazilySorted<PlainParquet> edges =
          new LazilySorted<>(
              family.sizes(),
              PlainParquet.open(cluster, input.path()),
              table -> Cursors.numbered(table.stream(), 0),
              (states, count) -> Vectors.add(-source, states, 0, count));
      return new OpenedAutomaton(
          Graph.of(edges, OpenedAutomaton.traits(family, input.path())),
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

  @Override
  public ParsedEdgeList asStored(OptionalLong number, Monitor monitor) throws IOException {
    ParsedEdgeList file = read(monitor);
    try {
      file.choose(number);
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public String path() {
    return input.path();
  }

  @Override
  public Verification.Result verify(Verification asked, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    Model model = asked.model().orElse(Models.DFA);
    Claim claim =
        asked.given().waiving(Claim.Waiver.DETERMINISM, !model.guarantees(Trait.DETERMINISTIC));
    List<Model.ExtraRule> rules = model.extraRules(asked.settings());
    if (parquet && key().isEmpty() && rules.isEmpty()) {
      CheckResult result = UnorderedCheck.of(cluster.get(), input.path(), claim);
      List<String> faults =
          NumberedEdgeList.withAdvice(result, result.findings().describe(result.automata() > 1));
      return result(
          result,
          faults,
          model,
          ", with no manifest to compare",
          claim.states(Claim.Quantity.SIGMA));
    }
    try (NumberedEdgeList file = numbered(read(monitor), claim, false, monitor)) {
      CheckResult result = file.check();
      if (result.findings().isEmpty()) {
        rules.forEach(rule -> file.check(rule, result.findings()));
      }
      return result(
          result,
          file.describe(result),
          model,
          key().map(key -> ", in the order of " + key).orElse(""),
          file.knowsAlphabet());
    }
  }

  private Verification.Result result(
      CheckResult result, List<String> found, Model model, String remark, boolean knowsAlphabet)
      throws IOException {
    List<String> faults = new ArrayList<>(found);
    if (result.findings().onlyNondeterminism()
        && found.stream().allMatch(fault -> fault.startsWith(Rule.DETERMINISM.toString()))) {
      faults.add(
          "only rule 1 fails, so it is a "
              + Models.fitting(false).noun()
              + ": add --model "
              + Models.fitting(false).name()
              + " to accept that");
    }
    for (Transform.Kind kind : Transforms.REGISTRY.all()) {
      if (!faults.isEmpty()
          && !parquet
          && kind.effects().contains(Transform.Effect.BREAKS_ORDER)
          && kind.sidecars().get(0).isAt(beside(kind.sidecars().get(0)))) {
        faults.add(
            "it was generated that way on purpose, with "
                + kind.setting().option()
                + ", if "
                + beside(kind.sidecars().get(0))
                + " belongs to it");
      }
    }
    return Verification.Result.of(
        result,
        faults,
        model.noun(),
        remark
            + (knowsAlphabet
                ? ""
                : " (the alphabet is taken to be the labels that occur; -a states it)"));
  }

  private ParsedEdgeList read(Monitor monitor) throws IOException {
    ParsedEdgeList file = read();
    file.warnings().forEach(monitor::warn);
    return file;
  }

  private ParsedEdgeList read() throws IOException {
    String path = input.path();
    key();
    if (parquet) {
      try (Cluster cluster = new Cluster("read")) {
        ParsedEdgeList file =
            ParsedEdgeList.of(path, PlainParquet.open(cluster, path).stream(), null);
        if (file.count() == 0) {
          throw new IOException("no edge was found in " + path);
        }
        return file;
      }
    }
    Optional<IolReader> iol = input.iol();
    if (iol.isPresent()) {
      return iol.get().read();
    }
    if (path.equals(LocalPaths.STANDARD)) {
      return EdgeReader.read(stdin, "standard input", input.options());
    }
    try (InputStream in = new FileInputStream(LocalPaths.of(path).toFile())) {
      return EdgeReader.read(in, path, input.options());
    }
  }

  /** The answer key that was named, or else the one beside the file, if there is one. */
  private Optional<Path> key() {
    if (input.namedKey() != null) {
      return Optional.of(OrderReader.existing(input.namedKey(), "key"));
    }
    return LocalPaths.isRemote(input.path())
        ? Optional.empty()
        : Optional.of(beside(Sidecar.ANSWER_KEY)).filter(Files::isRegularFile);
  }

  private Path beside(Sidecar sidecar) {
    return Path.of(sidecar.beside(LocalPaths.of(input.path()).toString()));
  }

  /**
   * Takes ownership of a parsed file, and numbers its states by the key, or else by their names.
   */
  private NumberedEdgeList numbered(
      ParsedEdgeList file, Claim given, boolean anyNames, Monitor monitor) throws IOException {
    try {
      Optional<Path> key = key();
      Map<Long, long[]> orders =
          key.isPresent()
              ? OrderReader.read(key.get(), file)
              : anyNames ? SourceDetector.substituteKey(file) : Map.of();
      if (key.isEmpty() && !orders.isEmpty()) {
        long[] order = orders.values().iterator().next();
        monitor.warn(
            file.name()
                + ": the states are renumbered from 0, "
                + IntStream.range(0, Math.min(3, order.length))
                    .mapToObj(rank -> file.names().name(order[rank]) + " as " + rank)
                    .collect(Collectors.joining(", "))
                + " and so on, since their names do not put a source first: sort looks for a"
                + " Wheeler order");
      }
      NumberedEdgeList numbered = new NumberedEdgeList(file, orders, given);
      if (numbered.sourceIsGuessed()) {
        monitor.say(
            key.isPresent()
                ? "every state has an in-edge, so the source is assumed to be the number below the"
                    + " smallest state, which appears in no line"
                : "no edge has state 0, which is assumed to be the source; if states count from 1,"
                    + " verify takes --source 1");
      }
      return numbered;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }
}
