package org.wdfagen.job.input;

import java.io.IOException;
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
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.OrderReader;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.util.text.Monitor;

/** Edges with no manifest, under any names and in any order, which the driver numbers. */
abstract sealed class EdgeListInput implements Input
    permits EdgeFileInput, GraphMlInput, PlainParquetInput {
  final InputPath input;

  EdgeListInput(InputPath input) {
    this.input = input;
  }

  abstract ParsedEdgeList parse() throws IOException;

  /** The size on disk, or 0 if that is not known. */
  long bytes() throws IOException {
    return 0;
  }

  /** The certificate of crossings that lies beside the input, if there is one. */
  Optional<Path> certificate() throws IOException {
    return Optional.empty();
  }

  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException {
    ParsedEdgeList listed = asStored(number, monitor);
    NumberedEdgeList file = numbered(listed, Claim.NONE, true, monitor);
    try {
      Graph graph = file.graph();

      return new OpenedAutomaton(
          graph,
          new Parameters(Models.fitting(graph.traits().has(Trait.DETERMINISTIC)), graph.sizes()),
          0,
          key().isPresent(),
          listed.firstLabel(),
          false,
          number.isEmpty() ? (double) bytes() : 0,
          file::close);
    } catch (IOException | RuntimeException e) {
      file.close();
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
    try (NumberedEdgeList file = numbered(read(monitor), asked.claim(), false, monitor)) {
      CheckResult result = file.check();
      if (result.findings().isEmpty()) {
        asked.extraRules().forEach(rule -> file.check(rule, result.findings()));
      }
      return result(
          result,
          file.describe(result),
          asked.modelOrDfa(),
          key().map(key -> ", in the order of " + key).orElse(""),
          file.knowsAlphabet());
    }
  }

  Verification.Result result(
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
    if (!faults.isEmpty()) {
      certificate()
          .ifPresent(
              file ->
                  faults.add(
                      "it was generated that way on purpose, with %s, if %s belongs to it"
                          .formatted(Transforms.CROSSINGS.setting().option(), file)));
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
    // A missing key is refused before the long read.
    key();
    ParsedEdgeList file = parse();
    file.warnings().forEach(monitor::warn);
    return file;
  }

  /** The answer key that was named, or else the one beside the file, if there is one. */
  Optional<Path> key() {
    if (input.namedKey() != null) {
      return Optional.of(LocalPaths.existingFile(input.namedKey(), "key"));
    }
    return LocalPaths.isRemote(input.path())
        ? Optional.empty()
        : Optional.of(beside(Sidecar.ANSWER_KEY)).filter(Files::isRegularFile);
  }

  Path beside(Sidecar sidecar) {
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
