package org.wdfagen.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.random.Shufflers;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Navigation;

class SeededAutomatonTest {
  @Provide
  Arbitrary<Family> families() {
    return Definition.families(40, 12);
  }

  @Provide
  Arbitrary<String> shufflers() {
    return Arbitraries.of("tuned", "hidden", "bitmaps of 3", "lists of 2");
  }

  @Property(tries = 500, seed = "3")
  void everyDrawObeysTheRules(
      @ForAll("families") Family family, @ForAll long seed, @ForAll("shufflers") String shuffler) {
    List<Edge> edges =
        SeededAutomaton.draw(family, seed, Shufflers.named(shuffler), null).edges().toList();
    assertThat(Definition.holds(family, edges)).isTrue();
    assertThat(edges).isSortedAccordingTo(Definition.ORDER);
    assertThat(Representation.of(family, edges).edges()).isEqualTo(edges);
  }

  @Property(tries = 300, seed = "4")
  void queriesAgreeWithAScan(
      @ForAll("families") Family family, @ForAll long seed, @ForAll("shufflers") String shuffler) {
    SeededAutomaton automaton = SeededAutomaton.draw(family, seed, Shufflers.named(shuffler), null);
    Navigation.check(automaton, automaton.edges().toList(), seed);
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,1",
    "1000000,999999,1",
    "1000000,1000000,1",
    "1000,999,999",
    "1000,999000,999",
    "1000001,1000000,1000000",
    "1500000,1500000,1000000",
    "1000002,1000001,1000000",
    "600000,3000000,16",
    "300000,1199999,4"
  })
  void theCornersOfTheRangeAreWheelerDfas(long n, long m, int sigma) {
    Family family = new Family(n, m, sigma);
    for (Sampler sampler : Sampler.values()) {
      CheckResult verdict =
          RuleChecker.check(
              SeededAutomaton.of(family, 1, sampler).edges(),
              Claim.of(family.sizes(), family.allEdges()));
      assertThat(verdict.findings().describe(false)).isEmpty();
      assertThat(verdict.edges()).isEqualTo(m);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "4611686018427387904,4611686018427387903,1",
    "36028797018963968,4611686018427387904,128",
    "36028797018963968,36028797018963967,128",
    "1000000000000,32000000000000,128"
  })
  void queriesAgreeWithEachOtherAtTheLimits(long n, long m, int sigma) {
    SeededAutomaton automaton = SeededAutomaton.of(n, m, sigma, 5);
    assertThat(automaton.edge(m - 1).dst()).isEqualTo(n - 1);
    new SplittableRandom(6)
        .longs(100, 0, m)
        .forEach(
            index -> {
              Edge edge = automaton.edge(index);
              assertThat(automaton.edgesBefore(edge.label(), edge.src())).isEqualTo(index);
              assertThat(automaton.transition(edge.src(), edge.label())).hasValue(edge.dst());
              assertThat(automaton.edges(automaton.inEdges(edge.dst())).toList())
                  .contains(edge)
                  .allMatch(e -> e.dst() == edge.dst());
            });
  }

  @Test
  void aSliceCarriesOnlyItsOwnCounts() throws IOException, ClassNotFoundException {
    SeededAutomaton automaton = SeededAutomaton.of(3_000_000, 4_000_000, 2_000_000, 1);
    EdgeRange range = new EdgeRange(2_000_001, 2_002_000);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(automaton.restrictTo(range));
    }
    assertThat(bytes.size()).isLessThan(4000);
    Drawn sent =
        (Drawn) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(sent.edges(range).toList()).isEqualTo(automaton.edges(range).toList());
  }

  @Test
  void thePapersExampleMapsBothWays() {
    Representation pair =
        new Representation(Definition.PAPER_FAMILY, bits("0100110111"), bits("101101"));
    assertThat(pair.edges()).isEqualTo(Definition.PAPER_EDGES);
    assertThat(Representation.of(Definition.PAPER_FAMILY, Definition.PAPER_EDGES)).isEqualTo(pair);
  }

  @Test
  void thePapersSamplersGiveUpWhereRejectionNeverEnds() {
    Family crowded = new Family(61, 60, 60);
    assertThatThrownBy(() -> PaperSamplers.inMemory(crowded, 1))
        .hasMessageContaining("SeededAutomaton");
    assertThatThrownBy(() -> PaperSamplers.streaming(crowded, 1, (s, l, d) -> {}, () -> {}))
        .hasMessageContaining("SeededAutomaton");
  }

  @Test
  void queriesOutsideTheAutomatonAreRefused() {
    SeededAutomaton automaton = SeededAutomaton.of(5, 6, 2, 1);
    assertThatThrownBy(() -> automaton.edge(6)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> automaton.transition(5, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> automaton.match(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> automaton.edges(new EdgeRange(0, 7)))
        .isInstanceOf(UsageException.class);
  }

  private static BitSet bits(String text) {
    BitSet bits = new BitSet();
    IntStream.range(0, text.length()).forEach(i -> bits.set(i, text.charAt(i) == '1'));
    return bits;
  }
}
