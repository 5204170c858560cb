package org.wdfagen.recipe.transform;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Monitor;

/** A step from one graph to another. */
@Internal
public interface Transform {
  /** The effects of a transform that the storage code must know about. */
  enum Effect {
    /** The sizes are known only once it has run, and no edge may be left. */
    RESIZES,
    /**
     * It merges states, so of the model's rules only those of any Wheeler automaton of its kind
     * remain.
     */
    MERGES_STATES,
    /** It chooses the final states, which few formats hold. */
    SETS_FINAL_STATES,
    /** Its result depends on the final states, even in a format that cannot hold them. */
    READS_FINAL_STATES,
    /** The result has no Wheeler order. Its first sidecar shows why. */
    BREAKS_ORDER,
    /** The states get the names that {@link #renaming} gives. */
    RENAMES_STATES
  }

  /**
   * Declares a transform.
   *
   * @param setting how users ask for it, and how its value becomes the transform
   * @param effects what it changes
   * @param sidecars the files that it adds to an output
   */
  record Kind(Setting<Transform> setting, Set<Effect> effects, List<Sidecar> sidecars) {}

  /** Rejects a graph that lacks a required trait, and returns the traits of the result. */
  Traits plan(Traits before);

  /** Refuses at once a graph for which this heap is too small. */
  default void checkFits(Sizes sizes, boolean deterministic) {}

  /** The heap that the step takes, if it grows with the graph. */
  default long bytes(Sizes sizes, boolean deterministic) {
    return 0;
  }

  /** The new graph, or empty if no edge is left. The caller sets its traits. */
  Optional<Graph> apply(Graph graph, long seed, Monitor monitor);

  /** The new names of n states, which can be computed without the graph. */
  default Optional<StatePermutation> renaming(long n, long seed) {
    return Optional.empty();
  }
}
