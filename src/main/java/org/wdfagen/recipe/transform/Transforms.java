package org.wdfagen.recipe.transform;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.wdfagen.Internal;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;

/**
 * The registry of transforms, and a choice of them. They run in the order of the registry, however
 * they were asked for.
 *
 * @param settings the value of each chosen transform, by its key
 */
@Internal
public record Transforms(Map<String, String> settings) implements Serializable {
  /** Every transform, in the order in which they run. */
  public static final List<Transform.Kind> KINDS =
      List.of(Reachable.KIND, FinalFraction.KIND, Crossings.KIND, Shuffle.KIND);

  /** None. */
  public static final Transforms NONE = new Transforms(Map.of());

  /**
   * The transforms for which a source of settings has a value. A flag that is false is left out.
   */
  public static Transforms of(Function<String, Optional<String>> values) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Transform.Kind kind : KINDS) {
      Optional<String> value = values.apply(kind.key());
      (kind.value().isEmpty() ? value.filter(Numbers::flag).map(yes -> "true") : value)
          .ifPresent(text -> settings.put(kind.key(), text.strip()));
    }
    return new Transforms(settings);
  }

  public boolean has(Transform.Kind kind) {
    return settings.containsKey(kind.key());
  }

  /** These transforms but for one. */
  public Transforms without(Transform.Kind kind) {
    return of(
        key -> key.equals(kind.key()) ? Optional.empty() : Optional.ofNullable(settings.get(key)));
  }

  /** Just one of these transforms, if it is among them. */
  public Transforms only(Transform.Kind kind) {
    return of(
        key -> Optional.ofNullable(settings.get(key)).filter(value -> key.equals(kind.key())));
  }

  /** Refuses values and combinations that cannot work, and tells what is known of the result. */
  public Traits plan(Traits before) {
    Traits traits = before;
    for (Transform step : steps()) {
      traits = step.plan(traits);
    }
    return traits;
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

  /** The options that ask for these transforms. */
  public List<String> options() {
    List<String> words = new ArrayList<>();
    for (Transform.Kind kind : KINDS) {
      if (has(kind)) {
        words.addAll(
            kind.value().isEmpty()
                ? List.of("--" + kind.key())
                : List.of("--" + kind.key(), value(kind)));
      }
    }
    return words;
  }

  private String value(Transform.Kind kind) {
    return requireNonNull(settings.get(kind.key()));
  }

  private List<Transform> steps() {
    return KINDS.stream().filter(this::has).map(kind -> kind.parse().apply(value(kind))).toList();
  }
}
