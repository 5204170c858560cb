package org.wdfagen.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Claim;
import org.wdfagen.analysis.CompactLayout;
import org.wdfagen.analysis.RuleChecker;
import org.wdfagen.analysis.SortedEdges;
import org.wdfagen.analysis.Spool;
import org.wdfagen.analysis.Verdict;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.UsageException;

/**
 * The edges of a DOT, interm, inter, binary or CSV file, told apart by content, read and sorted.
 */
@Internal
public final class EdgeFile implements AutoCloseable {
  private final String name;
  private final @Nullable AnswerKey key;
  private final String statePrefix;
  private final long firstTextLabel;
  private final List<String> sortedTextLabels;
  private final boolean several;
  private final boolean sourceIsGuessed;
  private final Claim claim;
  private final SortedEdges sorted;

  private EdgeFile(
      String name, ParsedEdges parsed, Names names, @Nullable AnswerKey key, Claim given)
      throws IOException {
    this.name = name;
    this.key = key;
    statePrefix = names.prefix();
    firstTextLabel = parsed.highestLabel + 1;
    sortedTextLabels = names.textLabels().stream().sorted().toList();
    several = parsed.lowestAutomaton < parsed.highestAutomaton;
    claim = claim(parsed, given.orElse(parsed.header));
    sourceIsGuessed =
        key == null
            && claim.source() == 0
            && parsed.lowestState > 0
            && given.orElse(parsed.header).source() == Claim.UNKNOWN;
    sorted = new SortedEdges(translate(parsed, names.textLabels()));
  }

  /**
   * Reads a stream to its end.
   *
   * @param key the states' order, if it is not that of their numbers
   * @param given what the user says of the automaton; it overrides a header
   * @throws IOException if the file is malformed, with the line or offset
   */
  public static EdgeFile read(InputStream stream, String name, @Nullable AnswerKey key, Claim given)
      throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream);
    byte[] start = TextEncoding.sample(in);
    if (start.length > 2 && start[0] == 0x1f && start[1] == (byte) 0x8b && start[2] == 8) {
      throw new IOException(
          name + " is compressed: pipe it through gunzip, and give - as the path");
    } else if (CompactLayout.matches(start)) {
      throw new IOException(name + " is a compact file, which cannot be streamed: give its path");
    }
    Optional<Charset> charset = TextEncoding.of(start);
    Lexer lexer = new Lexer(new InputStreamReader(in, charset.orElse(UTF_8)), name);
    Names names = new Names(lexer);
    try (ParsedEdges parsed = new ParsedEdges()) {
      if (charset.isEmpty()) {
        BinaryParser.parse(in, name, parsed);
      } else {
        parseText(lexer, names, parsed);
      }
      if (parsed.count == 0) {
        throw lexer.error("no edge was found");
      }
      return new EdgeFile(name, parsed, names, key, given);
    }
  }

  /** Checks rules 1-5 for each automaton. */
  public Verdict check() {
    return RuleChecker.check(sorted.edges(), claim);
  }

  /** The faults of a check, with edges named as in the file. */
  public List<String> describe(Verdict verdict) {
    return verdict.findings().describe(several, this::describe);
  }

  /** Whether the size of the alphabet was given, so that rule 3 could fail. */
  public boolean knowsAlphabet() {
    return claim.sigma() != Claim.UNKNOWN;
  }

  /**
   * Whether state 0 is in no line, so that the file could also be a faulty one that counts from 1.
   */
  public boolean sourceIsGuessed() {
    return sourceIsGuessed;
  }

  /** The name that the file has for a label. */
  public String labelName(int label) {
    long text = label - firstTextLabel;
    return text < 0 ? Integer.toString(label) : sortedTextLabels.get((int) text);
  }

  /**
   * One of the file's automata, with states from 0, readable until the file is closed.
   *
   * @throws IOException if it is no Wheeler DFA
   */
  public EdgeSource automaton(OptionalLong number) throws IOException {
    if (several && number.isEmpty()) {
      throw new UsageException(name + " holds several automata: choose one with --automaton");
    }
    Supplier<EdgeCursor> chosen =
        () ->
            Cursors.edit(
                sorted.edges(),
                batch ->
                    batch.keep(
                        0,
                        batch.automaton() == number.orElse(batch.automaton()) ? batch.size() : 0));
    Claim anyLabels =
        claim.orElse(
            Claim.foreign(Claim.UNKNOWN, Claim.UNKNOWN, Claim.UNKNOWN, Claim.UNKNOWN, true));
    Verdict verdict = RuleChecker.check(chosen.get(), anyLabels);
    Verdict.Shape shape = verdict.last();
    if (shape == null) {
      throw new UsageException(name + " has no automaton " + number.orElse(0) + ": choose another");
    } else if (!verdict.findings().isEmpty()) {
      throw new IOException(name + " is no Wheeler DFA: " + describe(verdict).get(0));
    }
    int sigma = Family.checkedSigma(Math.max(claim.sigma(), shape.lastLabel() + 1L));
    Family family = new Family(shape.n(), verdict.edges(), sigma, shape.labels() < sigma);
    return EdgeSource.of(
        family,
        range ->
            Cursors.numbered(
                Cursors.renameStates(Cursors.window(chosen.get(), range), s -> s - shape.source()),
                0));
  }

  @Override
  public void close() {
    sorted.close();
  }

  private static void parseText(Lexer lexer, Names names, ParsedEdges parsed) throws IOException {
    lexer.nextSignificant();
    if (DotParser.startsHere(lexer)) {
      new DotParser(lexer, names, parsed).parse();
      return;
    }
    List<String> first = lexer.fields();
    if (ListParser.isHeader(first)) {
      new ListParser(lexer, names, parsed).parse(first);
    } else {
      CsvParser.parse(first, lexer, names, parsed);
    }
  }

  /** Completes a claim with the states that the file or the key mentions. */
  private Claim claim(ParsedEdges parsed, Claim stated) throws IOException {
    long source = stated.source();
    long n = Claim.UNKNOWN;
    if (key != null) {
      if (source != Claim.UNKNOWN && key.rank(source) != 0) {
        throw new IOException(
            "the answer key does not begin with the source, state "
                + source
                + ": give the key that was written with "
                + name);
      }
      source = 0;
      n = key.size();
    } else if (source > 1) {
      throw new IOException(
          name
              + " has state "
              + source
              + " as its source, so its numbering is no Wheeler order: the source must come first");
    } else if (!several) {
      if (source == Claim.UNKNOWN) {
        // A source with no edge at all is in no line, so the targets must tell how states count.
        boolean fromOne = parsed.lowestDst > 1 || statePrefix.equalsIgnoreCase("S");
        source = parsed.lowestState > 0 && fromOne ? 1 : 0;
      }
      n = parsed.highestState + 1 - source;
    }
    return Claim.foreign(
            stated.n(), stated.edges(), stated.sigma(), source, stated.allowUnusedLabels())
        .orElse(Claim.foreign(n, Claim.UNKNOWN, Claim.UNKNOWN, source, false));
  }

  /** The parsed rows, with text labels ranked after the numbers, and states ranked by the key. */
  private EdgeCursor translate(ParsedEdges parsed, List<String> textLabels) {
    int[] textRanks =
        textLabels.stream()
            .mapToInt(text -> Collections.binarySearch(sortedTextLabels, text))
            .toArray();
    Spool.Rows row = parsed.rows.rows(0, parsed.rows.mark());
    boolean[] more = {row.next()};
    return batch -> {
      batch.reset(0);
      batch.setAutomaton(row.automaton);
      while (more[0] && row.automaton == batch.automaton() && batch.size() < batch.capacity()) {
        long label = row.label < 0 ? firstTextLabel + textRanks[(int) ~row.label] : row.label;
        batch.add(rank(row.src), (int) label, rank(row.dst));
        more[0] = row.next();
      }
      return batch.size() > 0;
    };
  }

  private long rank(long state) {
    long rank = key == null ? state : key.rank(state);
    if (rank < 0) {
      throw new IllegalStateException(
          "state "
              + statePrefix
              + state
              + " of "
              + name
              + " is not in the answer key: give the key that was written with the file");
    }
    return rank;
  }

  private String describe(Edge edge) {
    return "("
        + stateName(edge.src())
        + ","
        + labelName(edge.label())
        + ","
        + stateName(edge.dst())
        + ")";
  }

  private String stateName(long rank) {
    return statePrefix + (key == null ? rank : key.name(rank));
  }
}
