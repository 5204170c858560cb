package org.wdfagen.recipe.transform;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.util.Registry;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;
import org.wdfagen.util.text.Units;

/**
 * The registry of transforms, and a choice of them. They always run in the order of the registry.
 */
public record Transforms(Settings settings) implements Serializable {
  public static final Registry<Transform.Kind> REGISTRY =
      new Registry<>(
          "transform",
          kind -> kind.setting().key(),
          List.of(Reachable.KIND, FinalFraction.KIND, Minimize.KIND, Crossings.KIND, Shuffle.KIND));

  public static final Transform.Kind FINAL_FRACTION = FinalFraction.KIND;
  public static final Transform.Kind CROSSINGS = Crossings.KIND;

  /** The sidecar of {@link #CROSSINGS}, which shows why there is no Wheeler order. */
  public static final Sidecar CERTIFICATE = Crossings.CERTIFICATE;

  public static final Transforms NONE = new Transforms(Settings.NONE);

  /** Why the transforms can leave an automaton with no edge. */
  public static final String WHY_EMPTY = "source has no out-edge";

  /** The transforms among some settings. */
  public static Transforms of(Settings given) {
    return new Transforms(given.only(declared()));
  }

  /** The setting of each transform. */
  public static List<Setting<Transform>> declared() {
    return REGISTRY.all().stream().map(Transform.Kind::setting).toList();
  }

  /** Every kind of sidecar that a transform can add. */
  public static List<Sidecar> allSidecars() {
    return REGISTRY.all().stream().flatMap(kind -> kind.sidecars().stream()).distinct().toList();
  }

  /** The failure of a run in which no automaton has an edge left. */
  public static IllegalStateException nothingLeft() {
    return new IllegalStateException(
        "the " + WHY_EMPTY + ", so it reaches nothing: use another seed or more edges");
  }

  /** Reports the automata, among several, that have no edge left. */
  public static String skipped(long automata) {
    return "no rows for " + Units.count(automata, "automaton", "automata") + " whose " + WHY_EMPTY;
  }

  public boolean isEmpty() {
    return settings.isEmpty();
  }

  /** True if the sizes are known only once the transforms have run. No edge may be left. */
  public boolean resizes() {
    return has(Reachable.KIND) || minimizes();
  }

  /**
   * True if states are merged, so that of a model's rules only those of any Wheeler DFA remain. The
   * result then depends on the final states, even in a format that cannot hold them.
   */
  public boolean minimizes() {
    return has(Minimize.KIND);
  }

  public boolean setsFinalStates() {
    return has(FINAL_FRACTION);
  }

  /** True if the result has no Wheeler order. */
  public boolean crossesEdges() {
    return has(CROSSINGS);
  }

  /** The number of pairs of edges that are crossed. */
  public long crossings() {
    return settings.text(CROSSINGS.setting()).map(Numbers::count).orElse(0L);
  }

  /** True if the states get the names that {@link #renaming} gives. */
  public boolean shufflesStates() {
    return has(Shuffle.KIND);
  }

  /** True if the states keep their Wheeler order. */
  public boolean keepsOrder() {
    return !shufflesStates() && !crossesEdges();
  }

  /** The transforms that leave the sizes as they are. */
  public Transforms withoutResizing() {
    return without(Reachable.KIND).without(Minimize.KIND);
  }

  public Transforms without(Transform.Kind kind) {
    return new Transforms(settings.without(kind.setting()));
  }

  /**
   * The final states that these transforms choose for a graph of some sizes, before any are merged.
   */
  public FinalStates finalStates(Sizes sizes, long seed) {
    Graph noEdges = Graph.of(Edges.of(sizes, range -> batch -> false), Traits.ALL);
    return new Transforms(settings.only(List.of(FINAL_FRACTION.setting())))
        .apply(noEdges, seed, Monitor.SILENT)
        .orElseThrow()
        .finals();
  }

  /** The sidecars that these transforms add. */
  public List<Sidecar> sidecars() {
    return kinds().flatMap(kind -> kind.sidecars().stream()).distinct().toList();
  }

  /** The new names of n states, if the states are renamed. */
  public Optional<StatePermutation> renaming(long n, long seed) {
    return shufflesStates() ? Optional.of(new StatePermutation(n, seed)) : Optional.empty();
  }

  /** Rejects invalid combinations, and returns the traits of the result. */
  public Traits plan(Traits before) {
    Traits traits = before;
    for (Transform step : steps()) {
      traits = step.plan(traits);
    }
    return traits;
  }

  /** Refuses at once a graph for which this heap is too small. */
  public void checkFits(Sizes sizes, boolean deterministic) {
    steps().forEach(step -> step.checkFits(sizes, deterministic));
  }

  /** The most heap that any of the steps takes. */
  public long bytes(Sizes sizes, boolean deterministic) {
    return steps().stream().mapToLong(step -> step.bytes(sizes, deterministic)).max().orElse(0);
  }

  /** Runs the transforms. Nothing is left if one of them leaves no edge. */
  public Optional<Graph> apply(Graph input, long seed, Monitor monitor) {
    Optional<Graph> graph = Optional.of(input);
    for (Transform step : steps()) {
      graph =
          graph.flatMap(
              before -> {
                Traits after = step.plan(before.traits());
                return step.apply(inReach(step, before), seed, monitor)
                    .map(result -> result.with(after));
              });
    }
    return graph;
  }

  /**
   * A step that takes heap reads the edges at random, and no task may have to ask the driver for
   * them.
   */
  private static Graph inReach(Transform step, Graph graph) {
    Edges edges =
        step.bytes(graph.sizes(), graph.traits().has(Trait.DETERMINISTIC)) > 0
            ? graph.edges().inOneProcess()
            : graph.edges();
    return edges.equals(graph.edges()) ? graph : graph.with(edges);
  }

  private boolean has(Transform.Kind kind) {
    return settings.has(kind.setting());
  }

  private Stream<Transform.Kind> kinds() {
    return REGISTRY.all().stream().filter(this::has);
  }

  private List<Transform> steps() {
    return kinds().flatMap(kind -> settings.get(kind.setting()).stream()).toList();
  }
}
