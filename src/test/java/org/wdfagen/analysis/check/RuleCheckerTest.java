package org.wdfagen.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Definition;

class RuleCheckerTest {
  @Provide
  Arbitrary<Family> families() {
    return Definition.families(7, 4);
  }

  @Property(tries = 5000, seed = "5")
  void theVerdictIsThatOfTheDefinitionWhereverThePartsMeet(
      @ForAll("families") Family family, @ForAll long seed, @ForAll @IntRange(max = 40) int cut) {
    SplittableRandom random = new SplittableRandom(seed + cut);
    List<Edge> edges =
        new ArrayList<>(SeededAutomaton.of(family, seed, Sampler.TUNED).edges().toList());
    int at = random.nextInt(edges.size());
    Edge old = edges.get(at);
    int field = random.nextInt(3);
    int by = random.nextInt(-2, 3);
    edges.set(
        at,
        new Edge(
            old.src() + (field == 0 ? by : 0),
            old.label() + (field == 1 ? by : 0),
            old.dst() + (field == 2 ? by : 0)));
    edges.sort(Definition.ORDER);

    RuleChecker.Claims claims = id -> Claim.of(family.sizes(), family.allEdges());
    RuleChecker whole = new RuleChecker(claims);
    int border = cut % (edges.size() + 1);
    for (List<Edge> part : List.of(edges.subList(0, border), edges.subList(border, edges.size()))) {
      RuleChecker checker = new RuleChecker(claims);
      Definition.cursor(part).drain(new EdgeBatch(3), checker::add);
      whole.add(checker);
    }
    assertThat(whole.finish().findings().describe(false).isEmpty())
        .isEqualTo(Definition.holds(family, edges));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4 | 2 | 1 | 3 | rule 1 | (2,1,3) and (2,1,3)",
        "0 | 1 | 0 | 0 | rule 2 | (1,0,0)",
        "5 | 4 | 1 | 3 | rule 2 | state 4 has none",
        "2 | 0 | 1 | 1 | rule 4 | (4,0,1) and (0,1,1)",
        "4 | 3 | 1 | 2 | rule 5 | (2,1,3) and (3,1,2)",
        "5 | 5 | 1 | 4 | sizes | (5,1,4)",
        "1 | 0 | 0 | 1 | row order | (1,0,1) and (0,0,1)"
      })
  void aFaultNamesItsRuleAndEdges(
      int index, long src, int label, long dst, String rule, String edges) {
    List<Edge> broken = new ArrayList<>(Definition.PAPER_EDGES);
    broken.set(index, new Edge(src, label, dst));
    assertThat(faults(Definition.PAPER_FAMILY, broken).get(0)).startsWith(rule).contains(edges);
  }

  @Test
  void anUnusedLabelBreaksRule3UnlessThatIsAllowed() {
    assertThat(faults(new Family(5, 6, 3), Definition.PAPER_EDGES))
        .singleElement()
        .asString()
        .contains("rule 3", "label 2");
    assertThat(faults(new Family(5, 6, 3, true), Definition.PAPER_EDGES)).isEmpty();
  }

  private static List<String> faults(Family family, List<Edge> edges) {
    return RuleChecker.check(Definition.cursor(edges), Claim.of(family.sizes(), family.allEdges()))
        .findings()
        .describe(false);
  }
}
