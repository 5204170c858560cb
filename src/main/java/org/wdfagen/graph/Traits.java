package org.wdfagen.graph;

import java.util.HashMap;
import java.util.Map;
import org.wdfagen.automaton.UsageException;

/**
 * The traits that a graph is known to have. Options can be combined if each step finds the traits
 * that it requires.
 *
 * @param missing for each trait that the graph may lack, what the user can do about it
 */
public record Traits(Map<Trait, String> missing) {
  /** Nothing is missing. */
  public static final Traits ALL = new Traits(Map.of());

  public boolean has(Trait trait) {
    return !missing.containsKey(trait);
  }

  /** Why a trait is missing, or what the user can do about it. */
  public String fix(Trait trait) {
    return missing.getOrDefault(trait, "");
  }

  /** These traits plus one. */
  public Traits with(Trait trait) {
    Map<Trait, String> left = new HashMap<>(missing);
    left.remove(trait);
    return new Traits(left);
  }

  /** These traits minus one. {@code fix} tells the user how to get it back. */
  public Traits without(Trait trait, String fix) {
    Map<Trait, String> more = new HashMap<>(missing);
    more.putIfAbsent(trait, fix);
    return new Traits(more);
  }

  /** Returns these traits if they hold all that a step needs, and refuses the step otherwise. */
  public Traits require(String step, Trait... needs) {
    for (Trait need : needs) {
      if (!has(need)) {
        throw new UsageException(step + " takes only " + need + ": " + missing.get(need));
      }
    }
    return this;
  }
}
