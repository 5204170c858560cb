package org.wdfagen.order;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.testing.Evidence;
import org.wdfagen.testing.Orders;
import org.wdfagen.util.text.Monitor;

/** The search and the checker against a trial of all n! orders. */
class WheelerOrderTest {
  private static final Duration LIMIT = Duration.ofHours(1);
  private static final Pattern CLAIM =
      Pattern.compile(
          "(\\d+) comes before (\\d+), since (?:the paths (\\S+) and (\\S+) read the same labels,"
              + " and )?(\\d+) (?:has no in-edge and|is entered by \\d+ and) (\\d+)");

  @ParameterizedTest
  @CsvSource({"3,2", "4,1"})
  @Tag("slow")
  void everyLargerGraph(int n, int sigma) {
    everySmallGraph(n, sigma);
  }

  @ParameterizedTest
  @CsvSource({"1,2", "2,2", "2,3", "3,1"})
  void everySmallGraph(int n, int sigma) {
    int cells = n * n * sigma;
    for (int set = 0; set < 1 << cells; set++) {
      int chosen = set;
      agree(
          n,
          IntStream.range(0, cells)
              .filter(c -> (chosen >> c & 1) != 0)
              .mapToObj(c -> new Edge(c % n, c / n / n, c / n % n))
              .toList());
    }
  }

  /** Wheeler graphs with many ties, of which most then have an edge or two moved. */
  @Test
  @Tag("slow")
  void randomGraphsOfWhichHalfAreNotWheeler() {
    SplittableRandom random = new SplittableRandom(31);
    int[] verdicts = new int[2];
    int bySolver = 0;
    int each = Evidence.size(5000, 100_000);
    while (verdicts[0] < each || verdicts[1] < each) {
      int n = random.nextInt(4, 8);
      List<Edge> edges = layered(random, n, random.nextInt(1, 4), random.nextInt(3));
      WheelerOrder found = agree(n, edges);
      verdicts[found.verdict().ordinal()]++;
      bySolver += found.reason().contains("solver") ? 1 : 0;
    }
    assertThat(bySolver).isGreaterThan(each / 50);
  }

  /**
   * Too large for all orders, but each is Wheeler by its making, and its blocks need transitivity.
   */
  @Test
  void largerWheelerGraphsAreFound() {
    SplittableRandom random = new SplittableRandom(32);
    for (int round = 0; round < 1500; round++) {
      int n = random.nextInt(10, 120);
      List<Edge> edges = layered(random, n, random.nextInt(1, 4), 0);
      WheelerOrder found = WheelerOrder.find(n, edges, LIMIT);
      assertThat(found.verdict()).as("%s", edges).isEqualTo(WheelerOrder.Verdict.WHEELER);
      assertThat(Orders.isWheeler(edges, found.states())).isTrue();
    }
  }

  /**
   * Each triple puts its middle source between the two others, by a label of its own (after Gibney
   * and Thankachan).
   */
  @Test
  void betweennessIsDecidedByTransitivityAlone() {
    SplittableRandom random = new SplittableRandom(33);
    Set<Boolean> seen = new HashSet<>();
    for (int round = 0; round < 400; round++) {
      List<int[]> triples =
          Stream.generate(() -> random.ints(0, 6).distinct().limit(3).toArray())
              .limit(random.nextInt(3, 8))
              .toList();
      List<Edge> edges = new ArrayList<>();
      for (int t = 0; t < triples.size(); t++) {
        int[] three = triples.get(t);
        edges.addAll(
            List.of(
                new Edge(three[0], t, 6 + 2 * t),
                new Edge(three[1], t, 6 + 2 * t),
                new Edge(three[1], t, 7 + 2 * t),
                new Edge(three[2], t, 7 + 2 * t)));
      }
      boolean possible =
          Orders.anyPermutation(
              6,
              rank ->
                  triples.stream()
                      .allMatch(t -> (rank[t[0]] - rank[t[1]]) * (rank[t[1]] - rank[t[2]]) > 0));
      assertThat(WheelerOrder.find(6 + 2 * triples.size(), edges, LIMIT).verdict())
          .isEqualTo(possible ? WheelerOrder.Verdict.WHEELER : WheelerOrder.Verdict.NOT_WHEELER);
      seen.add(possible);
    }
    assertThat(seen).hasSize(2);
  }

  @Test
  void longPathsAreRefinedAndExplained() {
    List<Edge> path =
        new ArrayList<>(
            IntStream.range(0, 5000)
                .mapToObj(i -> new Edge(i * 7919L % 5001, 0, (i + 1) * 7919L % 5001))
                .toList());
    assertThat(WheelerOrder.find(5001, path, LIMIT).states())
        .isEqualTo(IntStream.rangeClosed(0, 5000).map(i -> (int) (i * 7919L % 5001)).toArray());
    assertThat(WheelerOrder.find(5001, path, Duration.ZERO).verdict())
        .isEqualTo(WheelerOrder.Verdict.UNDECIDED);
    path.add(new Edge(path.get(4000).src(), 0, path.get(3000).dst()));
    assertThat(WheelerOrder.find(5001, path, LIMIT).reason())
        .contains("must cross", "→(2990 more)→", "0 has no in-edge");
  }

  @Test
  void theCheckerAgreesWithTheDefinition() {
    SplittableRandom random = new SplittableRandom(34);
    int valid = 0;
    for (int round = 0; round < 20_000; round++) {
      List<Edge> edges = layered(random, 4, random.nextInt(1, 3), random.nextInt(2));
      int[] order = random.ints(0, 4).distinct().limit(4).toArray();
      assertThat(WheelerOrder.check(4, edges, order).isEmpty())
          .isEqualTo(Orders.isWheeler(edges, order));
      valid += Orders.isWheeler(edges, order) ? 1 : 0;
    }
    assertThat(valid).isGreaterThan(500);
  }

  private static WheelerOrder agree(int n, List<Edge> edges) {
    WheelerOrder found = WheelerOrder.find(n, edges, LIMIT);
    WheelerOrder.Verdict expected =
        Orders.hasWheelerOrder(n, edges)
            ? WheelerOrder.Verdict.WHEELER
            : WheelerOrder.Verdict.NOT_WHEELER;
    if (found.verdict() != expected
        || (expected == WheelerOrder.Verdict.WHEELER && !Orders.isWheeler(edges, found.states()))
        || !edges.containsAll(found.witness())) {
      throw new AssertionError(
          edges + " is " + expected + ", but: " + found.reason() + Arrays.toString(found.states()));
    }
    if (found.reason().contains("must cross")) {
      checkReason(edges, found);
    }
    return found;
  }

  /** Reads the reason as a person would, and checks each step of it against the edges. */
  private static void checkReason(List<Edge> edges, WheelerOrder found) {
    Map<String, Integer> labels = new HashMap<>();
    edges.forEach(edge -> labels.put(Long.toString(edge.dst()), edge.label()));
    List<MatchResult> claims = CLAIM.matcher(found.reason()).results().toList();
    Edge one = found.witness().get(0);
    Edge two = found.witness().get(1);
    assertThat(claims.stream().map(claim -> claim.group(1) + "<" + claim.group(2)))
        .containsExactly(one.src() + "<" + two.src(), two.dst() + "<" + one.dst());
    for (MatchResult claim : claims) {
      List<String> first = List.of(requireNonNullElse(claim.group(3), claim.group(1)).split("→"));
      List<String> second = List.of(requireNonNullElse(claim.group(4), claim.group(2)).split("→"));
      assertThat(first).startsWith(claim.group(5)).endsWith(claim.group(1)).hasSameSizeAs(second);
      assertThat(second).startsWith(claim.group(6)).endsWith(claim.group(2));
      assertThat(labels.getOrDefault(first.get(0), -1)).isLessThan(labels.get(second.get(0)));
      for (int i = 1; i < first.size(); i++) {
        int label = labels.get(first.get(i));
        assertThat(first.get(i)).isNotEqualTo(second.get(i));
        assertThat(edges)
            .contains(
                new Edge(Long.parseLong(first.get(i - 1)), label, Long.parseLong(first.get(i))),
                new Edge(Long.parseLong(second.get(i - 1)), label, Long.parseLong(second.get(i))));
      }
    }
  }

  /**
   * A staircase of edges for each label, under shuffled names, and then some edges from other
   * sources.
   */
  private static List<Edge> layered(SplittableRandom random, int n, int sigma, int strays) {
    int[] names = random.ints(0, n).distinct().limit(n).toArray();
    int[] cuts = IntStream.concat(random.ints(sigma, 0, n).sorted(), IntStream.of(n)).toArray();
    List<Edge> edges = new ArrayList<>();
    for (int label = 0; label < sigma; label++) {
      int src = random.nextInt(1 + n / 3);
      for (int dst = cuts[label]; dst < cuts[label + 1]; dst += random.nextInt(3) > 0 ? 1 : 0) {
        edges.add(new Edge(names[src], label, names[dst]));
        src = Math.min(n - 1, src + random.nextInt(3) / 2 + random.nextInt(4) / 3);
      }
    }
    for (int i = 0; i < strays && !edges.isEmpty(); i++) {
      Edge old = edges.get(random.nextInt(edges.size()));
      edges.add(new Edge(random.nextInt(n), old.label(), old.dst()));
    }
    Collections.shuffle(edges, new Random(random.nextLong()));
    return edges;
  }

  @Test
  void manySmallComponentsAreOrderedOneByOne() {
    int copies = 20_000;
    LongUnaryOperator name = state -> state * 7919 % (6 * copies);
    List<Edge> edges =
        IntStream.range(0, copies)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(3, 13, 14, 24, 25)
                        .map(
                            ends ->
                                new Edge(
                                    name.applyAsLong(6L * i + ends / 10),
                                    0,
                                    name.applyAsLong(6L * i + ends % 10))))
            .toList();
    WheelerOrder found = WheelerOrder.find(6 * copies, edges, LIMIT);
    assertThat(found.verdict()).isEqualTo(WheelerOrder.Verdict.WHEELER);
    assertThat(WheelerOrder.check(6 * copies, edges, found.states())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "5"})
  void aCycleThatRepeatsAWordIsRefutedWithNoSolver(int period) {
    int n = 100_000;
    List<Edge> edges =
        IntStream.range(0, n)
            .mapToObj(i -> new Edge(i * 7919L % n, i % period, (i + 1) * 7919L % n))
            .toList();
    WheelerOrder found = WheelerOrder.find(n, edges, LIMIT);
    assertThat(found.verdict()).isEqualTo(WheelerOrder.Verdict.NOT_WHEELER);
    assertThat(found.reason())
        .contains("cycle of 100000 states", period + " label", n / period + " times");
  }

  /** The explanation passes through two complete layers, and so is a search of 10^9 steps. */
  @Test
  void aVerdictIsGivenWhenItsExplanationIsTooLong() {
    int width = 200;
    List<Edge> edges = new ArrayList<>();
    for (int side = 1; side <= 2; side++) {
      int base = 500 * side;
      int last = base + 41 + 2 * width;
      edges.addAll(List.of(new Edge(0, side, base), new Edge(last, 3, 1), new Edge(last, 3, 2)));
      IntStream.range(0, 40).forEach(i -> edges.add(new Edge(base + i, 0, base + i + 1)));
      for (int i = base + 41; i < base + 41 + width; i++) {
        edges.addAll(List.of(new Edge(base + 40, 0, i), new Edge(i + width, 0, last)));
        for (int j = 0; j < width; j++) {
          edges.add(new Edge(i, 0, base + 41 + width + j));
        }
      }
    }
    WheelerOrder found = WheelerOrder.find(1500, edges, LIMIT);
    assertThat(found.verdict()).isEqualTo(WheelerOrder.Verdict.NOT_WHEELER);
    assertThat(found.reason()).contains("must cross", "too many to search");
  }

  @Test
  void aBlockPastTheSolversLimitIsNotBlamedOnTheHeap() {
    int k = 50_000;
    List<Edge> zigzag =
        IntStream.range(0, 2 * k)
            .mapToObj(i -> new Edge(i / 2 * 7919L % k, 0, k + (i + 1) / 2 * 104_729L % (k + 1)))
            .toList();
    assertThat(WheelerOrder.find(2 * k + 1, zigzag, LIMIT).reason())
        .contains("fixed limit")
        .doesNotContain("--driver-memory");
  }

  @Test
  void aSourceComesFirstWheneverSomeOrderAllowsThat() {
    SplittableRandom random = new SplittableRandom(35);
    int[] outcomes = new int[2];
    for (int round = 0; round < 1500; round++) {
      int n = random.nextInt(2, 6);
      List<Edge> edges = layered(random, n, random.nextInt(1, 3), 0);
      int source = random.nextInt(n);
      boolean possible =
          Orders.anyPermutation(n, order -> order[0] == source && Orders.isWheeler(edges, order));
      WheelerOrder found =
          SourceFirst.find(
              WheelerOrder.arrays(n, edges), new int[] {source}, LIMIT, Monitor.SILENT);
      assertThat(found.verdict())
          .as("%s from %s", edges, source)
          .isEqualTo(possible ? WheelerOrder.Verdict.WHEELER : WheelerOrder.Verdict.NOT_WHEELER);
      assertThat(
              !possible || (found.states()[0] == source && Orders.isWheeler(edges, found.states())))
          .isTrue();
      outcomes[possible ? 1 : 0]++;
    }
    assertThat(Math.min(outcomes[0], outcomes[1])).isGreaterThan(250);
  }
}
