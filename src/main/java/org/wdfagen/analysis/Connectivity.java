package org.wdfagen.analysis;

import java.util.Arrays;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeConsumer;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;

/**
 * How connected an automaton is.
 *
 * @param reachable the number of states that the source reaches, itself included
 * @param components the number of weakly connected components
 * @param largestComponent the number of states in the largest of them
 */
public record Connectivity(long reachable, long components, long largestComponent) {
  /**
   * Measures an automaton in a few passes over its edges, in at most 25 bytes a state.
   *
   * @throws org.wdfagen.automaton.UsageException at once, if that would not fit in the heap
   */
  public static Connectivity of(EdgeSource automaton) {
    long reachable = Reachability.of(automaton).size();
    int n = (int) automaton.family().n();
    if (reachable == n) {
      return new Connectivity(n, 1, n);
    }
    // Union-find, in which a root holds minus its component's size.
    int[] parent = new int[n];
    Arrays.fill(parent, -1);
    EdgeConsumer union = (src, label, dst) -> union(parent, (int) src, (int) dst);
    automaton.edges().drain(EdgeBatch.sizedFor(automaton.family().m()), b -> b.forEach(union));
    long components = Arrays.stream(parent).filter(p -> p < 0).count();
    return new Connectivity(reachable, components, -Arrays.stream(parent).min().orElseThrow());
  }

  /** Refuses at once a family whose members {@link #of} would refuse. */
  @Internal
  public static void checkFits(Family family) {
    Reachability.checkFits(family);
  }

  private static void union(int[] parent, int a, int b) {
    int rootA = root(parent, a);
    int rootB = root(parent, b);
    if (rootA != rootB) {
      int larger = parent[rootA] <= parent[rootB] ? rootA : rootB;
      int smaller = rootA + rootB - larger;
      parent[larger] += parent[smaller];
      parent[smaller] = larger;
    }
  }

  private static int root(int[] parent, int state) {
    int root = state;
    while (parent[root] >= 0) {
      root = parent[root];
    }
    if (root != state) {
      parent[state] = root;
    }
    return root;
  }
}
