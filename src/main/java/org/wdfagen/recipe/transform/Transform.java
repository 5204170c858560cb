package org.wdfagen.recipe.transform;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.wdfagen.Internal;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.util.text.Monitor;

/** A step from one graph to another. */
@Internal
public interface Transform extends Serializable {
  /** Refuses a graph that lacks what the step needs, and tells what is known afterwards. */
  Traits plan(Traits before);

  /** The new graph, or nothing if no edge is left. The caller sets its traits. */
  Optional<Graph> apply(Graph graph, long seed, Monitor monitor);

  /**
   * How users ask for a transform: as {@code --key} on the command line, and by its key in specs
   * and manifests.
   *
   * @param key the name
   * @param value what the help calls its value, or empty for a flag
   * @param help one line for the help
   * @param parse makes the transform from its value
   */
  record Kind(String key, String value, String help, Function<String, Transform> parse) {}
}
