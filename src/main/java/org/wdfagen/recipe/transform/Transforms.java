package org.wdfagen.recipe.transform;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.util.Registry;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * The registry of transforms, and a choice of them. They always run in the order of the registry.
 */
@Internal
public record Transforms(Settings settings) implements Serializable {
  public static final Registry<Transform.Kind> REGISTRY =
      new Registry<>(
          "transform",
          kind -> kind.setting().key(),
          List.of(Reachable.KIND, FinalFraction.KIND, Minimize.KIND, Crossings.KIND, Shuffle.KIND));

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

  public boolean has(Transform.Effect effect) {
    return !isEmpty() && with(effect).isPresent();
  }

  /** The first of these transforms that has an effect. */
  public Optional<Transform.Kind> with(Transform.Effect effect) {
    return kinds().filter(kind -> kind.effects().contains(effect)).findFirst();
  }

  /**
   * The transforms that have an effect if {@code having} is true, and otherwise those that lack it.
   */
  public Transforms filter(Transform.Effect effect, boolean having) {
    return new Transforms(
        settings.only(
            kinds()
                .filter(kind -> kind.effects().contains(effect) == having)
                .map(Transform.Kind::setting)
                .toList()));
  }

  /** The sidecars that these transforms add. */
  public List<Sidecar> sidecars() {
    return kinds().flatMap(kind -> kind.sidecars().stream()).distinct().toList();
  }

  /** The new names of n states, if the states are renamed. */
  public Optional<StatePermutation> renaming(long n, long seed) {
    return steps().stream().flatMap(step -> step.renaming(n, seed).stream()).findFirst();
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
                return step.apply(before, seed, monitor).map(result -> result.with(after));
              });
    }
    return graph;
  }

  private Stream<Transform.Kind> kinds() {
    return REGISTRY.all().stream().filter(kind -> settings.has(kind.setting()));
  }

  private List<Transform> steps() {
    return kinds().flatMap(kind -> settings.get(kind.setting()).stream()).toList();
  }
}
