package org.wdfagen.automaton;

import java.util.Arrays;
import org.wdfagen.Internal;
import org.wdfagen.random.Shuffler;

/** A way to turn a seed into an automaton. All are uniform, and a name never changes its stream. */
public enum Sampler {
  /** The default, and the fastest. Its leaves are drawn in integers alone. */
  TUNED("tuned"),

  /** The same split trees with the paper's sequential shuffler, Hidden Shuffle, in the leaves. */
  HIDDEN_SHUFFLE("hidden-shuffle");

  private final String id;

  Sampler(String id) {
    this.id = id;
  }

  /**
   * The sampler with this name, in any letter case.
   *
   * @throws UsageException if there is none
   */
  public static Sampler named(String name) {
    for (Sampler sampler : values()) {
      if (sampler.id.equalsIgnoreCase(name)) {
        return sampler;
      }
    }
    throw new UsageException(
        "there is no sampler '" + name + "': use one of " + Arrays.toString(values()));
  }

  /** How the sampler draws its leaves. */
  @Internal
  public Shuffler shuffler() {
    return this == TUNED ? Shuffler.tuned() : Shuffler.hidden();
  }

  /** The name used on the command line and in manifests. */
  @Override
  public String toString() {
    return id;
  }
}
