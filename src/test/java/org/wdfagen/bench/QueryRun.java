package org.wdfagen.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.cli.Main;
import org.wdfagen.compact.CompactFile;

/**
 * Prints the mean seconds of a single query of the Java API, or for a match those of one label,
 * once the JVM and any cache are warm.
 */
public final class QueryRun {
  private static final int PATTERN_LABELS = 8;

  private QueryRun() {}

  /**
   * Arguments: seeded (n=10^12) or compact (n=10^7), the model, the query, and a path for the
   * compact file.
   */
  public static void main(String[] args) throws IOException {
    long n = args[0].equals("seeded") ? 1_000_000_000_000L : 10_000_000;
    WheelerNfa automaton =
        args[1].equals("dfa") ? SeededAutomaton.of(n, 3 * n, 4, 1) : SeededNfa.of(n, 3 * n, 4, 1);
    if (args[0].equals("compact")) {
      Main.run(
          System.in,
          System.err,
          System.err,
          "generate",
          "--model",
          args[1],
          "-n",
          "" + n,
          "-m",
          "" + 3 * n,
          "-a",
          "4",
          "-s",
          "1",
          "--format",
          "compact",
          "-o",
          args[3]);
      automaton = CompactFile.open(Path.of(args[3]));
    }
    time(automaton, args[2], new SplittableRandom(1));
    System.out.printf(Locale.ROOT, "%.10f%n", time(automaton, args[2], new SplittableRandom(2)));
  }

  private static double time(WheelerNfa automaton, String query, SplittableRandom random) {
    long start = System.nanoTime();
    long done = 0;
    long sum = 0;
    for (; System.nanoTime() - start < 3e9; done++) {
      long state = random.nextLong(automaton.sizes().n());
      sum +=
          switch (query) {
            case "match" -> automaton.match(random.ints(PATTERN_LABELS, 0, 4).toArray()).from();
            case "inEdges" -> automaton.inEdges(state).from();
            case "transitions" -> automaton.transitions(state, random.nextInt(4)).from();
            default -> automaton.edge(3 * state).dst();
          };
    }
    System.err.println(sum);
    return (System.nanoTime() - start) / 1e9 / done / (query.equals("match") ? PATTERN_LABELS : 1);
  }
}
