package org.wdfagen.random;

import java.io.Serializable;
import org.wdfagen.Internal;

/** What a random stream is for. Streams of different purposes are independent. */
@Internal
public enum Purpose {
  COLUMN_COUNTS(1),
  O(2),
  W(3),
  LABELS_USED(4),
  LABEL_CHOICE(5),
  SERIES(6),
  REDRAWS(7),
  STATE_NAMES(8),
  FINAL_STATES(9),
  REPEAT_COUNT(10),
  NFA(11),
  R(12),
  TRIE(13),
  CROSSINGS(14),
  PATTERNS(15),
  PATTERN_HITS(16),
  LABEL_COUNTS(17),
  RUN_CUTS(18),
  RUN_PLACES(19),
  FAN_OUTS(20),
  FIRST_LABEL_COUNTS(21),
  FIRST_LABELS(22),
  LATER_LABEL_COUNTS(23),
  LATER_LABELS(24),
  ANCESTOR(25),
  MUTATION_PLACES(26),
  SUBSTITUTIONS(27),
  DUPLICATIONS(28),
  LINEAGES(29),
  FRESH_BLOCKS(30),
  READS(31);

  private final int id;

  Purpose(int id) {
    this.id = id;
  }

  /** The number that names the purpose's streams. Changing it would change what seeds give. */
  public int id() {
    return id;
  }

  /** The purpose's stream for a seed, whatever the family. */
  public RandomStream stream(long seed) {
    return Key.of(seed, 0, 0, 0).stream(id);
  }

  /** Numbers unrelated seeds, of which number 0 is the given one. */
  public Seeds seeds(long seed) {
    Permutation permutation = new Permutation(stream(seed), -1);
    return new Seeds(permutation, seed ^ permutation.apply(0));
  }

  /** Numbered seeds. They come from a permutation, so no two are equal. */
  public record Seeds(Permutation permutation, long shift) implements Serializable {
    public long get(long index) {
      return permutation.apply(index) ^ shift;
    }
  }
}
