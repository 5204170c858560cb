package org.wdfagen.sequence.pangenome;

import java.util.ArrayList;
import java.util.List;
import org.wdfagen.bits.Span;

/** The distinct versions of a stretch of one block, as a tree whose root is the ancestor. */
final class Haplotypes {
  /**
   * A lineage with an event at these places, or the ancestor.
   *
   * @param changed the places of its own substitutions, ascending
   * @param isFresh whether none of its letters are inherited
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Node(int parent, byte[] text, long[] changed, boolean isFresh) {}

  /** Parents come before their children. */
  final List<Node> nodes = new ArrayList<>();

  private final int[] nodeOf;

  /** It takes over the ancestor's letters at the places. */
  Haplotypes(Genomes genomes, Span places, byte[] ancestor) {
    Lineages lineages = genomes.lineages();
    nodeOf = new int[genomes.count()];
    nodes.add(new Node(-1, ancestor, new long[0], true));
    for (int lineage = 1;
        lineages.population().hasLineages() && lineage < nodeOf.length;
        lineage++) {
      Lineages.Step step = lineages.step(lineage, places);
      nodeOf[lineage] = nodeOf[step.parent()];
      if (step.isFresh() || !step.changes().isEmpty()) {
        byte[] text = textOf(lineage).clone();
        lineages.apply(step, places, text, places.from());
        nodes.add(
            new Node(
                nodeOf[lineage],
                text,
                step.changes().stream().mapToLong(Lineages.Change::place).sorted().toArray(),
                step.isFresh()));
        nodeOf[lineage] = nodes.size() - 1;
      }
    }
  }

  int nodeOf(int lineage) {
    return nodeOf[lineage];
  }

  /** It is not a copy. */
  byte[] textOf(int lineage) {
    return nodes.get(nodeOf[lineage]).text;
  }
}
