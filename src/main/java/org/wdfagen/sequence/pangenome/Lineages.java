package org.wdfagen.sequence.pangenome;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.wdfagen.bits.Span;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.RandomStream;

/**
 * The descent of the genomes in each block, by Hoppe's urn. Lineage 0 is the ancestor. A later one
 * copies a uniform earlier one, and then undergoes events for as long as a coin says so.
 */
record Lineages(
    Population population,
    long length,
    LetterLaw law,
    Key key,
    long diversityUnits,
    long accessoryUnits)
    implements Serializable {
  private static final long UNIT =
      BigDecimal.ONE.movePointRight(Population.DECIMALS).longValueExact();

  /** The fresh letters that one stream gives. It is part of what a seed means. */
  private static final int FRESH_LETTERS = 1 << 12;

  /**
   * A substitution, which moves the letter at a place round the alphabet. So their order does not
   * matter.
   */
  record Change(long place, int shift) {}

  /**
   * What a lineage does to a block.
   *
   * @param isFresh whether it has replaced the block
   * @param changes those since then, among the places that were asked for
   */
  record Step(int lineage, int parent, boolean isFresh, List<Change> changes) {}

  Lineages(Population population, long length, LetterLaw law, Key key) {
    this(
        population, length, law, key, units(population.diversity()), units(population.accessory()));
  }

  /** The places of the block that holds one. */
  Span blockAt(long place) {
    long from = place - place % population.blockLength();
    return new Span(from, Math.min(length, from + population.blockLength()));
  }

  /** The step of a lineage from 1 on, at some places of one block. */
  Step step(int lineage, Span places) {
    Span block = blockAt(places.from());
    RandomStream random = key.stream(Purpose.LINEAGES.id(), block.from(), lineage, 0);
    int parent = (int) random.below(lineage);
    long theta = diversityUnits * block.size() + accessoryUnits;
    boolean isFresh = false;
    List<Change> changes = new ArrayList<>();
    // One coin decides whether there is another event, and of which kind.
    for (long coin = random.below(theta + lineage * UNIT);
        coin < theta;
        coin = random.below(theta + lineage * UNIT)) {
      if (coin < accessoryUnits) {
        isFresh = true;
        changes.clear();
      } else {
        Change change =
            new Change(block.from() + random.below(block.size()), law.drawShift(random));
        if (change.place >= places.from() && change.place < places.to()) {
          changes.add(change);
        }
      }
    }
    return new Step(lineage, parent, isFresh, changes);
  }

  /** Applies a step at its places to a text that starts at {@code origin}. */
  void apply(Step step, Span places, byte[] text, long origin) {
    long block = blockAt(places.from()).from();
    for (long i = (places.from() - block) / FRESH_LETTERS;
        step.isFresh && block + i * FRESH_LETTERS < places.to();
        i++) {
      long first = block + i * FRESH_LETTERS;
      law.fill(
          key.stream(Purpose.FRESH_BLOCKS.id(), block, step.lineage, i),
          first,
          places.intersect(new Span(first, first + FRESH_LETTERS)),
          text,
          origin);
    }
    step.changes.forEach(change -> law.shift(text, (int) (change.place - origin), change.shift));
  }

  /**
   * Turns a stretch of the ancestor into that of a lineage. Each block takes about ln(lineage)
   * steps.
   */
  void descend(int lineage, Span places, byte[] text) {
    Deque<Step> steps = new ArrayDeque<>();
    for (long at = places.from();
        population.hasLineages() && at < places.to();
        at = blockAt(at).to()) {
      Span own = blockAt(at).intersect(places);
      for (int next = lineage;
          next > 0;
          next = steps.getFirst().isFresh ? 0 : steps.getFirst().parent) {
        steps.push(step(next, own));
      }
      while (!steps.isEmpty()) {
        apply(steps.pop(), own, text, places.from());
      }
    }
  }

  private static long units(BigDecimal value) {
    return value.movePointRight(Population.DECIMALS).longValueExact();
  }
}
