package org.wdfagen.job.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.util.io.Heap;

/** Builds the {@link Graph} of a numbered edge list, and determines its traits. */
record EdgeListToGraph(
    ParsedEdgeList file,
    NumberedEdgeList numbered,
    Numbering numbering,
    Claim claim,
    SourceDetector source) {
  Graph build(boolean keyed) throws IOException {
    CheckResult result = numbered.checkAsGraph();
    CheckResult.Shape shape = requireNonNull(result.last());
    List<String> faults = numbered.describeRules(result);
    long first = shape.source();
    // With no order, the last edge does not show the greatest state.
    long n = faults.isEmpty() ? shape.n() : Math.max(shape.n(), greatestState() + 1 - first);
    if (file.header().isPresent() && (result.findings().has(Rule.SIZES) || n > shape.n())) {
      throw new IOException(
          file.name()
              + " has a state or a label that its header does not allow: fix the header, or run"
              + " verify for details");
    }
    List<Integer> numbers = labelNumbers(shape);
    int sigma = Family.checkedSigma(Math.max(claim.get(Claim.Quantity.SIGMA), shape.labels()));
    Edges edges =
        Edges.of(
            new Sizes(n, result.edges(), sigma, shape.labels() < sigma),
            range -> {
              EdgeCursor own =
                  Cursors.renameStates(
                      Cursors.window(numbered.edges(), range), state -> state - first);
              return Cursors.numbered(
                  numbers.isEmpty() ? own : Cursors.renameLabels(own, new LabelRanks(numbers)), 0);
            });
    Traits traits = Traits.ALL.without(Trait.CONNECTED, "add --reachable");
    traits =
        shape.repeats() == 0
            ? traits
            : traits.without(Trait.DETERMINISTIC, file.name() + " holds an NFA");
    if (!faults.isEmpty()) {
      String why =
          file.name()
              + " is not in Wheeler order, by "
              + faults.get(0)
              + "; "
              + (keyed ? "sort looks for another order" : NumberedEdgeList.TRY_SORT);
      traits = traits.without(Trait.ORDERED, why).without(Trait.WHEELER, why);
    }
    if (source.fault().isPresent()
        || !(faults.isEmpty() ? shape.firstDst() - first == 1 : entersAllButFirst(edges))) {
      String why =
          source
                  .fault()
                  .map(fault -> file.name() + " is none, as " + fault)
                  .orElse(
                      file.name()
                          + " does not have its first state as the only one without an in-edge")
              + ", so write it as dot or csv";
      traits = traits.without(Trait.ROOTED, why);
      traits = source.isStated() ? traits : traits.without(Trait.STARTED, why);
    }
    Labels names = file.labels();
    Graph graph =
        Graph.of(edges, traits).with(new Labels(names.firstText(), names.text(), numbers));
    return file.finalStates()
        .map(
            listed ->
                graph.with(
                    FinalStates.of(
                        n, mark -> listed.accept(code -> mark.accept(finalState(code, first, n))))))
        .orElse(graph);
  }

  private long greatestState() {
    long[] greatest = {0};
    numbered
        .edges()
        .forEach((src, label, dst) -> greatest[0] = Math.max(greatest[0], Math.max(src, dst)));
    return greatest[0];
  }

  /** The label numbers that occur, or an empty list if they already lie in {@code 0..σ-1}. */
  private List<Integer> labelNumbers(CheckResult.Shape shape) {
    List<Integer> numbers = new ArrayList<>();
    if (shape.lastLabel() >= Math.max(claim.get(Claim.Quantity.SIGMA), shape.labels())) {
      numbered
          .edges()
          .forEach(
              (src, label, dst) -> {
                if (numbers.isEmpty() || numbers.get(numbers.size() - 1) != label) {
                  numbers.add(label);
                }
              });
    }
    return numbers;
  }

  /** Maps ascending label numbers to their indexes in the list of used labels. */
  private static final class LabelRanks implements IntUnaryOperator {
    private final List<Integer> numbers;
    private int rank;

    LabelRanks(List<Integer> numbers) {
      this.numbers = numbers;
    }

    @Override
    public int applyAsInt(int number) {
      while (numbers.get(rank) < number) {
        rank++;
      }
      return rank;
    }
  }

  private static boolean entersAllButFirst(Edges edges) {
    long n = edges.sizes().n();
    if (n > edges.sizes().m() + 1) {
      return false;
    }
    Heap.require(RankedBits.bytes(n), "finding the sources among " + n + " states");
    RankedBits entered = new RankedBits(n);
    edges.edges().forEach((src, label, dst) -> entered.set(dst));
    return !entered.get(0) && entered.counted().ones() == n - 1;
  }

  private long finalState(long code, long first, long n) {
    long state = numbering.number(code) - first;
    if (state < 0 || state >= n) {
      throw new IllegalStateException(
          file.name()
              + " has the final state "
              + file.names().name(code)
              + ", which is not one of its states: fix the list");
    }
    return state;
  }
}
