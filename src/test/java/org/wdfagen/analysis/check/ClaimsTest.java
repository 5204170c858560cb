package org.wdfagen.analysis.check;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.order.WheelerOrder;
import org.wdfagen.testing.Definition;

/**
 * Each claim and waiver of the rule checker, on several automata and in parts. Edges are written as
 * src, label and dst in three digits.
 */
class ClaimsTest {
  private static List<Edge> edges(String text) {
    return Arrays.stream(text.strip().split(" "))
        .map(edge -> new Edge(edge.charAt(0) - '0', edge.charAt(1) - '0', edge.charAt(2) - '0'))
        .toList();
  }

  /** Numbers such as STATES=3, and waivers. Labels may be any numbers unless ZERO is given. */
  private static Claim claim(String words) {
    Claim claim =
        new Claim(Map.of(), Set.of(), null)
            .waiving(Claim.Waiver.LABELS_FROM_ZERO, !words.contains("ZERO"));
    for (String word : words.replace("ZERO", "").strip().split(" +")) {
      String[] pair = word.split("=");
      claim =
          pair.length == 2
              ? claim.with(Claim.Quantity.valueOf(pair[0]), Long.parseLong(pair[1]))
              : word.isEmpty() ? claim : claim.waiving(Claim.Waiver.valueOf(word), true);
    }
    return claim;
  }

  /**
   * Automata are separated by slashes. The rows are cut into parts of some size, and each part into
   * batches.
   */
  private static CheckResult check(String automata, Claim claim, int partSize, int batchSize) {
    RuleChecker whole = new RuleChecker(id -> claim);
    RuleChecker part = new RuleChecker(id -> claim);
    int held = 0;
    for (String text : automata.split("/")) {
      for (Iterator<Edge> rows = edges(text.replaceFirst(".*:", "")).iterator(); rows.hasNext(); ) {
        EdgeBatch batch = new EdgeBatch(batchSize);
        for (; rows.hasNext() && batch.size() < batchSize && held < partSize; held++) {
          Edge edge = rows.next();
          batch.add(edge.src(), edge.label(), edge.dst());
        }
        batch.setAutomaton(
            text.contains(":") ? Long.parseLong(text.replaceFirst(":.*", "").strip()) : 0);
        part.add(batch);
        if (held == partSize) {
          whole.add(part);
          part = new RuleChecker(id -> claim);
          held = 0;
        }
      }
    }
    whole.add(part);
    return whole.finish();
  }

  private static List<CheckResult> everyWay(String automata, Claim claim) {
    return Stream.of(1, 2, 3, 99)
        .flatMap(part -> Stream.of(1, 2, 99).map(batch -> check(automata, claim, part, batch)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "001 102|STATES=3 EDGES=2 SIGMA=1 REPEATS=0|",
        "001 102|EDGES=3|sizes: the number of edges is 2, not 3",
        "001 102|STATES=4|state 3 has none",
        "001 102|STATES=4 END|",
        "001 102|STATES=2|a state is outside 0..1",
        "301 012|STATES=3|a state is outside 0..2: (src,label,dst) = (3,0,1)",
        "102 013 114|SOURCE=1|a state is outside 1..4: (src,label,dst) = (0,1,3)",
        "100|SOURCE=1 STATES=1 END|a state is outside 1..1",
        "102 203|STATES=3|",
        "101 202|STATES=3|",
        "002 103||state 1 has none",
        "002 103|START|",
        "002 103|ONE_SOURCE|",
        "102 203|SOURCE=0|state 1 has none",
        "000 101||the first state, which must be the source, has one",
        "000 101|ONE_SOURCE|",
        "001 103||state 2 has none",
        "001 002||rule 1 (no two edges share a source and a label): two edges do",
        "001 002 003 103 104|DETERMINISM REPEATS=3|",
        "001 002 013 014|DETERMINISM REPEATS=3|the number of repeats is 2, not 3",
        "001 001|DETERMINISM|no edge occurs twice",
        "001 002 001 102|DETERMINISM|row order",
        "011 002||row order",
        "101 002||row order",
        "001 102 201 302||two edges cross",
        "001 011||rule 4",
        "001 022|SIGMA=2|",
        "001 022|SIGMA=1|2 labels occur, but σ is 1",
        "001 022|SIGMA=3|rule 3 (every label occurs): 2 labels occur, but σ is 3",
        "001 022|SIGMA=3 EVERY_LABEL|",
        "001 022|ZERO SIGMA=3|label 1 has no edge",
        "001 022|ZERO SIGMA=3 EVERY_LABEL|",
        "001 012|ZERO SIGMA=1|a label is outside 0..0: (src,label,dst) = (0,1,2)",
        "0.1 002|ZERO SIGMA=1 EVERY_LABEL|a label is outside 0..0: (src,label,dst) = (0,-2,1)",
        "011|ZERO SIGMA=2|label 0 has no edge",
        "011|ZERO SIGMA=2 START|",
        "001|ZERO SIGMA=2|label 1 has no edge",
        "001|ZERO SIGMA=2 END|",
        "0:001 102/1:001 102/2:001 102|EDGES=2|",
        "0:001/1:001 102/2:001 102|EDGES=2|sizes, automaton 0: the number of edges is 1",
        "0:001 102/1:001/2:001 102|EDGES=2|sizes, automaton 1: the number of edges is 1",
        "0:001 102/1:001 102/2:001|EDGES=2|sizes, automaton 2: the number of edges is 1",
        "1:001/0:001||it follows automaton 1"
      })
  void theFirstFaultIsTheSameHoweverTheRowsAreCut(String automata, String words, String fault) {
    for (CheckResult result : everyWay(automata, claim(requireNonNullElse(words, "")))) {
      List<String> faults = result.findings().describe(automata.contains(":"));
      assertThat(result.findings().isEmpty()).as("%s", faults).isEqualTo(fault == null);
      assertThat(faults.stream().findFirst().orElse("")).contains(requireNonNullElse(fault, ""));
      assertThat(result.automata()).isEqualTo(automata.split("/").length);
      assertThat(result.edges()).isEqualTo(automata.split("[ /]").length);
    }
  }

  @Test
  void eachAutomatonHasItsOwnClaim() {
    RuleChecker checker = new RuleChecker(id -> claim("EDGES=" + (id + 1)));
    Cursors.concat(0, 3, id -> Cursors.numbered(Definition.cursor(edges("001 102")), id))
        .drain(new EdgeBatch(1), checker::add);
    checker.findings().add(Rule.STORAGE, "a file is missing");
    assertThat(checker.finish().findings().describe(true))
        .containsExactlyInAnyOrder(
            "storage: a file is missing",
            "sizes, automaton 0: the number of edges is 2, not 1",
            "sizes, automaton 2: the number of edges is 2, not 3");
  }

  @Test
  void aFanOutIsAddedUpAcrossBatchesAndParts() {
    Claim claim =
        claim("DETERMINISM")
            .with((found, sizes, range) -> Optional.of("fan-out " + found.maxFanOut()));
    assertThat(everyWay("001 002 003 004 005 006 107", claim))
        .allSatisfy(
            result ->
                assertThat(result.findings().describe(false))
                    .singleElement()
                    .asString()
                    .endsWith("fan-out 6"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "001 102|0 1 3|there is no state 3",
        "001 102|0 1 -1|there is no state -1",
        "001 102|0 1 0|state 0 is listed twice",
        "001 102|0 2|state 1 is not listed",
        "001 011|0 1 2|two labels enter one state, so no order is right: (src,label,dst) = (0,0,1)"
            + " and (0,1,1)"
      })
  void anOrderThatIsNoPermutationOrCannotBeRightIsNamed(String edges, String order, String fault) {
    assertThat(
            WheelerOrder.check(
                3,
                edges(edges),
                Arrays.stream(order.split(" ")).mapToInt(Integer::parseInt).toArray()))
        .contains(fault);
  }

  @Test
  void theShapeIsInferred() {
    assertThat(everyWay("132 133 533 174", claim("DETERMINISM END")))
        .allSatisfy(
            result ->
                assertThat(result.last()).isEqualTo(new CheckResult.Shape(5, 1, 2, 3, 7, 1, 2)));
  }

  @Test
  void findingsKeepAFewOfEachKindAndHideWhatDisorderExplains() {
    Findings twice = check("001 002 003 004 005 006", Claim.NONE, 2, 9).findings();
    assertThat(twice.describe(false)).hasSize(3);
    assertThat(twice.onlyNondeterminism()).isTrue();
    Findings disordered = check("001 023 012 013", claim("ZERO SIGMA=2 END"), 9, 9).findings();
    assertThat(disordered.has(Rule.IN_EDGES) && disordered.has(Rule.ALPHABET)).isTrue();
    assertThat(disordered.describe(false)).noneMatch(line -> line.matches("rule [23].*"));
    assertThat(disordered.onlyNondeterminism() || new Findings().onlyNondeterminism()).isFalse();
    CheckResult both =
        check("001", Claim.NONE, 9, 9)
            .and(check("001 002", Claim.NONE, 9, 9))
            .and(CheckResult.of(new Findings()));
    assertThat(List.of(both.automata(), both.edges(), both.last().n())).containsExactly(2L, 3L, 3L);
    assertThat(both.findings().has(Rule.DETERMINISM)).isTrue();
  }

  @Test
  void aClaimOfAPartWaivesItsEndsAndAUsersNumbersWin() {
    Sizes sizes = new Sizes(5, 6, 2, false);
    assertThat(
            Stream.of(new EdgeRange(0, 6), new EdgeRange(1, 6), new EdgeRange(0, 5))
                .map(range -> Claim.of(sizes, range).isWhole()))
        .containsExactly(true, false, false);
    Claim joined =
        claim("STATES=3")
            .with(Claim.Quantity.EDGES, Claim.UNKNOWN)
            .orElse(claim("STATES=4 SIGMA=2"));
    assertThat(List.of(joined.get(Claim.Quantity.STATES), joined.get(Claim.Quantity.SIGMA)))
        .containsExactly(3L, 2L);
    assertThat(List.of(joined.states(Claim.Quantity.SIGMA), joined.states(Claim.Quantity.EDGES)))
        .containsExactly(true, false);
  }

  @Property(tries = 400, seed = "1")
  void aConstraintSeesTheCountsRunsAndFanOut(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int sigma,
      @ForAll @IntRange(max = 3) int from,
      @ForAll @IntRange(min = 1, max = 6) int part) {
    SeededNfa nfa = SeededNfa.of(10, 11, sigma, seed);
    EdgeRange range = new EdgeRange(from, 11);
    List<Edge> edges = nfa.edges(range).toList();
    long[] counts = Definition.labelCounts(edges, sigma);
    long[] runs = Definition.runs(edges, sigma);
    List<LabelProfile.Column> columns =
        IntStream.range(0, sigma)
            .filter(j -> counts[j] > 0)
            .mapToObj(j -> new LabelProfile.Column(j, counts[j], runs[j]))
            .toList();
    Claim claim =
        Claim.of(nfa.sizes(), range)
            .waiving(Claim.Waiver.DETERMINISM, true)
            .with(
                (found, sizes, own) ->
                    Optional.of(
                        List.of(found.columns(), found.maxFanOut(), sizes, own).toString()));
    String rows =
        edges.stream()
            .map(e -> "" + e.src() + e.label() + e.dst())
            .collect(Collectors.joining(" "));
    assertThat(check(rows, claim, part, 4).findings().describe(false))
        .containsExactly(
            Rule.CONSTRAINT
                + ": "
                + List.of(columns, Definition.maxFanOut(edges), nfa.sizes(), range));
  }

  @Property(tries = 300, seed = "2")
  void aTreeIsWhatTheSourceReachesWithNoEdgeToSpare(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 7) int n,
      @ForAll @IntRange(max = 1) int extra) {
    List<SeededAutomaton> automata =
        LongStream.range(0, 3)
            .mapToObj(id -> SeededAutomaton.of(n, n - 1 + extra, 2, seed + id))
            .toList();
    Findings findings = new Findings();
    TreeCheck.run(
        Cursors.concat(0, 3, id -> Cursors.numbered(automata.get((int) id).edges(), id)),
        id -> id == 1 ? 0 : n,
        findings);
    assertThat(
            findings.describe(true).stream()
                .map(line -> line.replaceFirst(".*automaton (.).*", "$1")))
        .isEqualTo(
            Stream.of(0, 2)
                .filter(id -> extra > 0 || Connectivity.of(automata.get(id)).reachable() < n)
                .map(String::valueOf)
                .toList());
  }
}
