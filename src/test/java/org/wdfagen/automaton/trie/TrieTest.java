package org.wdfagen.automaton.trie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.random.Shufflers;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Evidence;
import org.wdfagen.testing.Navigation;
import org.wdfagen.testing.PushdownCheck;
import org.wdfagen.testing.Tables;

/**
 * Tries against families that are enumerated from the rules alone. False alarms: see {@link
 * Evidence}.
 */
@Tag("evidence")
class TrieTest {
  @ParameterizedTest
  @CsvSource({"2,1", "5,1", "4,3", "5,2", "5,3", "6,2", "6,3"})
  void triesAreCountedAndUniform(int n, int sigma) {
    Family family = new Family(n, n - 1, sigma);
    List<List<Edge>> members =
        Definition.enumerate(family).stream()
            .filter(edges -> Connectivity.of(Definition.source(family, edges)).reachable() == n)
            .toList();
    assertThat(ok("count --model trie -n", n, "-a", sigma).out()).startsWith(members.size() + "\n");
    for (String shuffler : List.of("tuned", "hidden", "splits only")) {
      LongFunction<List<Edge>> draw =
          seed -> Definition.edges(SeededTrie.draw(n, sigma, seed, Shufflers.named(shuffler)));
      if (members.size() == 1) {
        assertThat(draw.apply(1)).isEqualTo(members.get(0));
      } else {
        Evidence.accept(
            "trie, " + family + ", " + shuffler,
            Definition.fit(members, Evidence.size(25, 300), draw));
      }
    }
  }

  /** At σ = 2 and at a huge σ, many nodes have the same key. */
  @ParameterizedTest
  @CsvSource({"400000,2", "100000,4", "3000,2999", "1100000,1050000"})
  void largeTriesAreConnectedWheelerDfas(int n, int sigma) {
    SeededTrie trie = SeededTrie.of(n, sigma, 1, Sampler.TUNED);
    assertThat(
            RuleChecker.check(trie.edges(), Claim.of(trie.sizes(), trie.sizes().allEdges()))
                .findings()
                .describe(false))
        .isEmpty();
    assertThat(Connectivity.of(trie).reachable()).isEqualTo(n);
  }

  @Test
  void aTrieIsNavigated() {
    SeededTrie trie = SeededTrie.of(500, 5, 2, Sampler.TUNED);
    Navigation.check(trie, trie.edges().toList(), 3);
  }

  @Test
  @Tag("slow")
  void queriesOnATrieArePushedDown() {
    assertThat(PushdownCheck.runOnTries(Tables.spark(), 10)).isGreaterThan(4);
  }

  @Test
  void aDfaWithACycleIsNoTrie(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "0,0,1\n2,0,2\n");
    ok("verify", file);
    run("verify --model trie", file).failed("cycle");
    run("generate --model trie -n 9 -m 9 -a 2 -o -").refused("m = n-1");
    run("generate --model trie -n 400M -a 4 -o -").refused("--driver-memory");
  }
}
