package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Naming;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.storage.format.SidecarWriter;
import org.wdfagen.storage.format.StateStyle;
import org.wdfagen.storage.reader.OrderReader;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.reader.StateCodes;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * The input of the sorter: a graph in memory, with states numbered by first appearance and no order
 * assumed.
 */
public final class UnorderedGraph {
  /**
   * The heap for an edge's arrays and adjacency entries, and for a state's index entry, block and
   * sort keys.
   */
  private static final int BYTES_PER_EDGE = 14;

  private static final int BYTES_PER_STATE = 80;
  private final ParsedEdgeList file;
  private final StateIndex states;
  private final EdgeArrays graph;
  private final long[] given;
  private int inFile;

  private UnorderedGraph(ParsedEdgeList file, OptionalLong automaton, Optional<Path> order)
      throws IOException {
    this.file = file;
    ParsedEdgeList.Extent extent = file.extent();
    long[] m = {file.count()};
    if (file.holdsSeveral()) {
      m[0] = 0;
      file.edges().drain(new EdgeBatch(), batch -> m[0] += batch.size());
    }
    boolean alike = StateCodes.areAlike(extent.lowest(), extent.highest());
    long n =
        file.header()
            .map(ParsedEdgeList.Header::n)
            .orElse(
                Math.min(
                    2 * m[0] + file.declarations(),
                    alike ? extent.highest() - extent.lowest() + 1 : Long.MAX_VALUE));
    checkFits(n, m[0]);
    states = new StateIndex(extent.lowest(), extent.highest(), n);
    file.markedSources().forEach(states::add);
    file.header().ifPresent(header -> addAll(header, extent));
    file.forEachDeclared(states::add);
    given =
        order.isEmpty()
            ? new long[0]
            : choose(
                OrderReader.read(order.get(), file),
                automaton.orElse(extent.firstAutomaton()),
                order.get());
    graph =
        new EdgeArrays(Cursors.edit(file.edges(), states::addAll), (int) m[0], this::countStates);
  }

  /**
   * Reads the only automaton at a path, or the one with a number.
   *
   * @param order a file with an order of its states, if one is to be checked
   */
  public static UnorderedGraph read(
      Input input, OptionalLong automaton, Optional<Path> order, Monitor monitor)
      throws IOException {
    try (ParsedEdgeList file = input.asStored(automaton, monitor)) {
      return new UnorderedGraph(file, automaton, order);
    }
  }

  /** The heap that sorting a graph takes. */
  public static long bytes(Sizes sizes) {
    return BYTES_PER_EDGE * sizes.m() + BYTES_PER_STATE * sizes.n();
  }

  public EdgeArrays graph() {
    return graph;
  }

  /** The names that the input has for the states and labels. */
  public Naming naming() {
    return new Naming(state -> file.names().name(states.code(state)), file.labels()::name);
  }

  /** The states that the input names as sources. */
  public int[] sources() {
    return file.sources().stream().mapToInt(states::find).filter(state -> state >= 0).toArray();
  }

  /** The order that was given to be checked. */
  public int[] givenOrder() {
    return Arrays.stream(given).mapToInt(states::find).toArray();
  }

  /** The state names in that order which the input does not contain. */
  public List<String> strangers() {
    return IntStream.range(inFile, graph.n())
        .mapToObj(state -> naming().state().apply(state))
        .toList();
  }

  /** True if the input tells how many states it has, so that none can be missing from its lines. */
  public boolean statesItsSize() {
    return file.header().isPresent();
  }

  /** Writes an order as an answer key. */
  public void writeKey(int[] order, OutputStream out) throws IOException {
    SidecarWriter key = new SidecarWriter(Sidecar.ANSWER_KEY, out, false);
    SidecarRows rows =
        SidecarRows.identityOrder(order.length)
            .renamed(ranks -> Arrays.setAll(ranks, i -> order[(int) ranks[i]]));
    long first = states.code(0);
    if (IntStream.range(0, graph.n())
        .allMatch(
            state ->
                StateCodes.areAlike(
                    Math.min(first, states.code(state)), Math.max(first, states.code(state))))) {
      key.add(
          0,
          rows.renamed(
              own -> Arrays.setAll(own, i -> states.code(own[i]) - StateCodes.origin(first))),
          new StateStyle(file.names().prefix(first), 0),
          Integer::toString);
    } else {
      key.add(0, rows, naming());
    }
  }

  /** Lists the edges of a graph whose sizes are known, if it will fit in memory. */
  static ParsedEdgeList listed(String name, Edges edges) {
    Sizes sizes = edges.sizes();
    checkFits(sizes.n(), sizes.m());
    return ParsedEdgeList.of(
        name, edges.edges(), new ParsedEdgeList.Header(sizes.n(), sizes.m(), sizes.sigma(), 0));
  }

  private static void checkFits(long n, long m) {
    refuseIf(
        m > Heap.MAX_ARRAY || n > Heap.MAX_ARRAY / 2,
        "sort holds the graph in arrays, and so takes fewer than 2^31 edges and 2^30 states: use a"
            + " smaller graph");
    Heap.require(
        BYTES_PER_EDGE * m + BYTES_PER_STATE * n,
        "sorting a graph with " + Units.count(m, "edge", "edges"));
  }

  private static long[] choose(SortedMap<Long, long[]> orders, long automaton, Path path) {
    long[] order = orders.keySet().equals(Set.of(0L)) ? orders.get(0L) : orders.get(automaton);
    if (order == null) {
      throw new UsageException(
          path + " has no order for automaton " + automaton + ": choose another");
    }
    return order;
  }

  /**
   * Adds all states that a header announces, including those with no edge. The source is added
   * first.
   */
  private void addAll(ParsedEdgeList.Header header, ParsedEdgeList.Extent extent) {
    if (StateCodes.areAlike(extent.lowest(), extent.highest())) {
      long origin = StateCodes.origin(extent.lowest());
      long first =
          header.source() > 0
                  && extent.lowest() > origin
                  && (header.source() == 1
                      || Math.max(header.source(), extent.highest() - origin) >= header.n())
              ? 1
              : 0;
      states.add(origin + header.source());
      LongStream.range(first, first + header.n()).forEach(number -> states.add(origin + number));
    }
  }

  /**
   * Counts the states. One that only the given order names has no edge, which can be true of a
   * source in DOT or CSV.
   */
  private int countStates() {
    long declared = file.header().map(ParsedEdgeList.Header::n).orElse(Long.MAX_VALUE);
    if (states.size() > declared) {
      throw new IllegalStateException(
          file.name()
              + " has more states than the "
              + declared
              + " that its header announces: fix the header");
    }
    inFile = states.size();
    Arrays.stream(given).forEach(states::add);
    return states.size();
  }
}
