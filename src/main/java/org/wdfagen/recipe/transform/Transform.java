package org.wdfagen.recipe.transform;

import java.util.List;
import java.util.Optional;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Monitor;

/** A step from one graph to another. */
public interface Transform {

  /**
   * Declares a transform.
   *
   * @param setting how users ask for it, and how its value becomes the transform
   * @param sidecars the files that it adds to an output
   */
  record Kind(Setting<Transform> setting, List<Sidecar> sidecars) {}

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
}
