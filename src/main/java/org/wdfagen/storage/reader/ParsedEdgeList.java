package org.wdfagen.storage.reader;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Family;
import org.wdfagen.graph.EdgeSpool;
import org.wdfagen.graph.Labels;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.text.Units;

/**
 * The parsed edges of a file, before validation. They are in the file's order, and their states are
 * the codes of {@link StateCodes}.
 */
public final class ParsedEdgeList implements AutoCloseable {
  final LabelCodes labelCodes;
  private final String name;
  private final StateCodes names = new StateCodes();
  private final EdgeBuffer edges = new EdgeBuffer();

  /**
   * The states that the file declares without an edge. Each is stored as a self-loop, as final
   * states are.
   */
  private final EdgeBuffer declared = new EdgeBuffer();

  private @Nullable EdgeBuffer finals;
  private @Nullable Header header;
  private List<Long> markedSources = List.of();
  private final List<String> warnings = new ArrayList<>();
  private long added;
  private int firstLabel;
  private boolean strict;
  private OptionalLong chosen = OptionalLong.empty();

  /** The numbers in a file's header. σ is 0 if the header has none, and m is -1. */
  public record Header(long n, long m, long sigma, long source) {}

  /**
   * The smallest and largest state code, the smallest target code, and the first and last automaton
   * number.
   */
  public record Extent(
      long lowest, long highest, long lowestDst, long firstAutomaton, long lastAutomaton) {}

  ParsedEdgeList(String name, ReadOptions.CompoundLabels compoundLabels) {
    this.name = name;
    labelCodes = new LabelCodes(compoundLabels);
  }

  /**
   * Copies edges that need no parsing, such as those of a table. Their states are plain numbers.
   */
  public static ParsedEdgeList of(String name, EdgeCursor rows, @Nullable Header header) {
    ParsedEdgeList file = new ParsedEdgeList(name, ReadOptions.CompoundLabels.LITERAL);
    file.header = header;
    rows.drain(
        new EdgeBatch(),
        batch -> {
          try {
            for (int i = 0; i < batch.size(); i++) {
              Edge edge = batch.edge(i);
              if ((edge.src() | edge.label() | edge.dst() | batch.automaton()) < 0) {
                throw new IOException(
                    name + " has a negative number in the edge " + edge + ": count from 0 or 1");
              }
              file.addEdge(
                  batch.automaton(),
                  edge.src(),
                  file.labelCodes.of(edge.label(), IOException::new),
                  edge.dst());
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return file;
  }

  /** The file's name in messages. */
  public String name() {
    return name;
  }

  public StateCodes names() {
    return names;
  }

  public Labels labels() {
    return labelCodes.labels();
  }

  public Optional<Header> header() {
    return Optional.ofNullable(header);
  }

  /** The warnings about input that may have been misread. */
  public List<String> warnings() {
    return Stream.concat(warnings.stream(), labelCodes.warnings().stream())
        .map(line -> name + ": " + line)
        .toList();
  }

  /** The number that stands for the first label, by the convention of the file's format. */
  public int firstLabel() {
    return firstLabel;
  }

  /** The start states that the file marks, as DOT does with an arrow from nowhere. */
  public List<Long> markedSources() {
    return markedSources;
  }

  /** The states that the file names as sources, by a mark or in its header. */
  public List<Long> sources() {
    return header == null
        ? markedSources
        : List.of(StateCodes.origin(extent().lowest) + header.source);
  }

  /** True if an edge that is given twice is one edge. */
  public boolean isStrict() {
    return strict;
  }

  /** The number of edges, counting duplicates. */
  public long count() {
    return edges.count();
  }

  /** The number of times that a state is declared. */
  public long declarations() {
    return declared.count();
  }

  public Extent extent() {
    Extent used = edges.extent();
    Extent listed = declared.extent();
    return new Extent(
        Math.min(used.lowest, listed.lowest),
        Math.max(used.highest, listed.highest),
        used.lowestDst,
        used.firstAutomaton,
        used.lastAutomaton);
  }

  /** True if its rows belong to more than one automaton. */
  public boolean holdsSeveral() {
    return extent().firstAutomaton < extent().lastAutomaton;
  }

  /** Restricts {@link #edges} to the chosen automaton, or to the only one. */
  public void choose(OptionalLong automaton) {
    refuseIf(
        holdsSeveral() && automaton.isEmpty(),
        name + " holds several automata: choose one with --automaton");
    chosen = automaton;
    try (EdgeCursor rows = edges()) {
      refuseIf(
          !rows.next(new EdgeBatch(1)),
          name + " has no automaton " + automaton.orElse(0) + ": choose another");
    }
  }

  /** Streams the edges. */
  public EdgeCursor edges() {
    EdgeCursor all = labelCodes.resolve(edges.read());
    return chosen.isEmpty()
        ? all
        : Cursors.edit(
            all,
            batch -> batch.keep(0, batch.automaton() == chosen.getAsLong() ? batch.size() : 0));
  }

  /** Passes on the states that are declared apart from the edges. */
  public void forEachDeclared(LongConsumer action) {
    declared.read().forEach((state, label, same) -> action.accept(state));
  }

  /** Calls an action for each occurrence of a state. */
  public void forEachState(LongConsumer action) {
    forEachDeclared(action);
    edges()
        .forEach(
            (src, label, dst) -> {
              action.accept(src);
              action.accept(dst);
            });
  }

  /** A function that lists the final states, if the file specifies them. */
  public Optional<Consumer<LongConsumer>> finalStates() {
    return Optional.ofNullable(finals)
        .map(rows -> action -> rows.read().forEach((state, label, same) -> action.accept(state)));
  }

  @Override
  public void close() {
    edges.close();
    declared.close();
    if (finals != null) {
      finals.close();
    }
  }

  /** Sets the header, or rejects numbers that no automaton has. */
  void setHeader(Header given, boolean hasSigma, Function<String, IOException> error)
      throws IOException {
    if (given.n < 1
        || given.n > Family.MAX_CELLS
        || given.m < 0
        || given.m > Family.MAX_CELLS
        || given.source < 0
        || given.source > given.n
        || (hasSigma && (given.sigma < 1 || given.sigma > Family.MAX_SIGMA))) {
      throw error.apply(
          "the header is invalid (n=%s, m=%s%s, source %s): the file is damaged, or in another format"
              .formatted(given.n, given.m, hasSigma ? ", σ=" + given.sigma : "", given.source));
    }
    header = given;
  }

  /** The code of a state's name in the line that is being read. */
  long state(String state, TextScanner text) throws IOException {
    if (state.indexOf(0xfffd) >= 0) {
      throw text.error(
          "the state name " + Units.quote(state) + " is not UTF-8: save the file as UTF-8");
    }
    return names.code(state, text.marked());
  }

  void addEdge(long automaton, long src, int label, long dst) {
    if (LabelCodes.isList(label)) {
      int[] members = labelCodes.members(label);
      Arrays.stream(members).forEach(member -> edges.add(automaton, src, member, dst));
      added += members.length - 1;
    } else {
      edges.add(automaton, src, label, dst);
    }
  }

  /** The number of edges that the file has listed so far, however their labels are split. */
  long listed() {
    return count() - added;
  }

  void warn(String line) {
    warnings.add(line);
  }

  void countLabelsFromOne() {
    firstLabel = 1;
  }

  /**
   * Ends the reading. Once labels are split, a header's m and σ no longer hold, and edges may
   * coincide.
   */
  void finish() {
    if (labelCodes.hasSplit()) {
      header = header == null ? null : new Header(header.n, -1, 0, header.source);
      strict = true;
    }
  }

  /** Adds an edge from the tokens that a probe has read. */
  void addProbed(long automaton, long src, long label, long dst, TextScanner text)
      throws IOException {
    edges.add(
        automaton,
        names.code(src, text.marked()),
        labelCodes.ofToken(label, text),
        names.code(dst, text.marked()));
  }

  /** Adds edges that differ from a probed one only in the numbers of their states. */
  void addLike(
      long src, long label, long dst, long[] srcs, long[] dsts, int count, TextScanner text)
      throws IOException {
    int code = labelCodes.ofToken(label, text);
    long srcLetter = src & -TextScanner.NO_DIGITS;
    long dstLetter = dst & -TextScanner.NO_DIGITS;
    long srcOrigin = names.code(srcLetter, text.marked());
    long dstOrigin = names.code(dstLetter, text.marked());
    if (StateCodes.areAlike(srcOrigin, srcOrigin) && StateCodes.areAlike(dstOrigin, dstOrigin)) {
      edges.addAll(srcOrigin, srcs, code, dstOrigin, dsts, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      edges.add(0, names.code(srcLetter | srcs[i], 0), code, names.code(dstLetter | dsts[i], 0));
    }
  }

  void declare(long state) {
    declared.add(0, state, 0, state);
  }

  /** Starts an explicit list of final states, and returns the callback that adds one. */
  LongConsumer listFinalStates() {
    EdgeBuffer rows = new EdgeBuffer();
    finals = rows;
    return state -> rows.add(0, state, 0, state);
  }

  void makeStrict() {
    strict = true;
  }

  /** Sets the sources, and removes the invisible DOT nodes that only point at them. */
  void markSources(Set<Long> markers, List<Long> sources) {
    markedSources = sources;
    EdgeSpool old = declared.restart();
    old.edges()
        .forEach(
            (state, label, same) -> {
              if (!markers.contains(state)) {
                declare(state);
              }
            });
    old.close();
    sources.forEach(this::declare);
  }
}
