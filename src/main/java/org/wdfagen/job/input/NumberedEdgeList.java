package org.wdfagen.job.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Naming;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.storage.reader.ParsedEdgeList;

/**
 * A parsed edge list whose states have been numbered, by a key or by their names, and whose edges
 * have been sorted for the rule checker.
 */
public final class NumberedEdgeList implements AutoCloseable {
  static final String TRY_SORT =
      "only the numeric order of the states was tried: sort looks for another";
  private final ParsedEdgeList file;
  private final Map<Long, Numbering> keys = new HashMap<>();
  private final Numbering numbering;
  private final Claim claim;
  private final @Nullable SortedEdges sorted;
  private final SourceDetector source;

  /**
   * Takes ownership of a parsed edge list.
   *
   * @param key each automaton's states by rank, or empty for the order of their numbers
   * @param given what the user says of the automaton; it overrides a header
   */
  public NumberedEdgeList(ParsedEdgeList file, Map<Long, long[]> key, Claim given)
      throws IOException {
    this.file = file;
    ParsedEdgeList.Extent extent = file.extent();
    source = new SourceDetector(file);
    for (Map.Entry<Long, long[]> order : key.entrySet()) {
      long[] codes =
          file.holdsSeveral() ? order.getValue() : source.withImpliedSource(order.getValue());
      keys.put(
          order.getKey(),
          new Numbering.Keyed(file, StateIndex.of(codes, file.names(), "the answer key")));
    }
    numbering =
        keys.isEmpty()
            ? Numbering.of(file)
            : keys.getOrDefault(extent.firstAutomaton(), keys.values().iterator().next());
    claim = source.complete(given, numbering, !keys.isEmpty());
    long highest =
        keys.values().stream()
                .mapToLong(order -> order.span().to())
                .max()
                .orElse(numbering.span().to())
            - 1;
    Labels labels = file.labels();
    sorted =
        isSorted(numbered())
            ? null
            : new SortedEdges(
                numbered(),
                new SortedEdges.Bounds(
                    extent.lastAutomaton(),
                    labels.firstText() + labels.text().size() - 1,
                    highest));
  }

  /** Checks each automaton. */
  public CheckResult check() {
    return check(edges(), claim);
  }

  /** Describes the faults of a check, with the file's own names for states and labels. */
  public List<String> describe(CheckResult verdict) {
    return source
        .fault()
        .map(
            fault ->
                List.of(
                    (checkAsGraph().findings().isEmpty() ? "the graph is Wheeler, but " : "")
                        + fault))
        .orElseGet(() -> describeRules(verdict));
  }

  /** The same, without any fault about which state is the source. */
  List<String> describeRules(CheckResult verdict) {
    List<String> faults =
        verdict
            .findings()
            .describe(
                file.holdsSeveral(),
                automaton ->
                    new Naming(state -> numbering(automaton).name(state), file.labels()::name));
    return keys.isEmpty() ? withAdvice(verdict, faults) : faults;
  }

  /** Adds the advice to run sort, if another order of the states could fix the faults. */
  static List<String> withAdvice(CheckResult verdict, List<String> faults) {
    return verdict.findings().has(Rule.IN_EDGES, Rule.ACROSS_LABELS, Rule.WITHIN_LABEL)
        ? Stream.concat(faults.stream(), Stream.of(TRY_SORT)).toList()
        : faults;
  }

  /**
   * Checks a model's extra rule on automata that obey the others. Their last targets give their
   * sizes.
   */
  void check(Model.ExtraRule rule, Findings findings) {
    Map<Long, Span> targets = new HashMap<>();
    edges()
        .drain(
            new EdgeBatch(),
            batch ->
                targets.merge(
                    batch.automaton(),
                    new Span(batch.edge(0).dst(), batch.edge(batch.size() - 1).dst() + 1),
                    (a, b) -> new Span(a.from(), b.to())));
    Supplier<EdgeCursor> fromZero =
        () ->
            Cursors.edit(
                edges(),
                batch -> {
                  long root = requireNonNull(targets.get(batch.automaton())).from() - 1;
                  Cursors.renameStates(batch, state -> state - root);
                });
    rule.check(fromZero, id -> requireNonNull(targets.get(id)).size() + 1, findings);
  }

  /** True if the size of the alphabet was given, so that rule 3 could fail. */
  public boolean knowsAlphabet() {
    return claim.states(Claim.Quantity.SIGMA);
  }

  /**
   * True if the source appears in no line and had to be assumed. The file could then also be
   * faulty.
   */
  public boolean sourceIsGuessed() {
    return source.isGuessed();
  }

  /** Streams the edges in order. */
  EdgeCursor edges() {
    EdgeCursor edges = sorted == null ? numbered() : sorted.edges();
    if (!file.isStrict()) {
      return edges;
    }
    Edge[] last = {new Edge(-1, -1, -1)};
    return Cursors.edit(edges, batch -> last[0] = dropCopies(batch, last[0]));
  }

  /**
   * The file's only or chosen automaton, with states from 0, readable until the file is closed. It
   * may be in no Wheeler order.
   */
  public Graph graph() throws IOException {
    return new EdgeListToGraph(file, this, numbering, claim, source).build(!keys.isEmpty());
  }

  /**
   * Checks only the rules of a Wheeler graph, which may be nondeterministic and have any number of
   * sources.
   */
  CheckResult checkAsGraph() {
    return check(
        edges(),
        claim
            .waiving(Claim.Waiver.EVERY_LABEL, true)
            .waiving(Claim.Waiver.DETERMINISM, true)
            .waiving(Claim.Waiver.ONE_SOURCE, true));
  }

  @Override
  public void close() {
    file.close();
    if (sorted != null) {
      sorted.close();
    }
  }

  /** Drops each edge that equals the one before it, and returns the last. */
  private static Edge dropCopies(EdgeBatch batch, Edge before) {
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    Edge last = batch.edge(batch.size() - 1);
    int kept = 1;
    for (int i = 1; i < batch.size(); i++) {
      if (src[i] != src[kept - 1] || dst[i] != dst[kept - 1] || label[i] != label[kept - 1]) {
        src[kept] = src[i];
        label[kept] = label[i];
        dst[kept++] = dst[i];
      }
    }
    batch.keep(batch.edge(0).equals(before) ? 1 : 0, kept);
    return last;
  }

  private Numbering numbering(long automaton) {
    return keys.getOrDefault(automaton, numbering);
  }

  private CheckResult check(EdgeCursor edges, Claim base) {
    RuleChecker checker =
        new RuleChecker(
            new KeyedClaims(
                base,
                keys.entrySet().stream()
                    .collect(
                        Collectors.toMap(
                            Map.Entry::getKey, order -> order.getValue().span().size()))));
    edges.drain(new EdgeBatch(1 << 12), checker::add);
    return checker.finish();
  }

  /** Takes n from the length of an automaton's key, unless it is claimed otherwise. */
  private record KeyedClaims(Claim base, Map<Long, Long> states) implements RuleChecker.Claims {
    @Override
    public Claim of(long automaton) {
      return base.states(Claim.Quantity.STATES)
          ? base
          : base.with(Claim.Quantity.STATES, states.getOrDefault(automaton, Claim.UNKNOWN));
    }
  }

  private EdgeCursor numbered() {
    if (numbering instanceof Numbering.Plain plain && plain.origin() == 0) {
      return file.edges();
    }
    return Cursors.edit(file.edges(), batch -> numbering(batch.automaton()).numberAll(batch));
  }

  private static boolean isSorted(EdgeCursor edges) {
    long[] last = new long[4];
    EdgeBatch batch = new EdgeBatch(1 << 10);
    try (edges) {
      while (edges.next(batch)) {
        long[] src = batch.srcs();
        int[] label = batch.labels();
        long[] dst = batch.dsts();
        int end = batch.size() - 1;
        boolean falls =
            Arrays.compare(last, new long[] {batch.automaton(), label[0], src[0], dst[0]}) > 0;
        for (int i = 0; i < end; i++) {
          falls |=
              label[i] != label[i + 1]
                  ? label[i] > label[i + 1]
                  : src[i] > src[i + 1] || (src[i] == src[i + 1] && dst[i] > dst[i + 1]);
        }
        if (falls) {
          return false;
        }
        last = new long[] {batch.automaton(), label[end], src[end], dst[end]};
      }
    }
    return true;
  }
}
