package org.wdfagen.recipe.setting;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The settings that were given, as validated text by key. The order is that of their declaration.
 */
public record Settings(Map<String, String> values) implements Serializable {
  public static final Settings NONE = new Settings(Map.of());

  /** Looks each declared setting up, and validates what is found. */
  public static Settings read(
      List<? extends Setting<?>> declared, Function<Setting<?>, Optional<String>> lookup) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting<?> setting : declared) {
      lookup
          .apply(setting)
          .flatMap(setting::normalize)
          .ifPresent(text -> values.put(setting.key(), text));
    }
    return new Settings(values);
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  public boolean has(Setting<?> setting) {
    return values.containsKey(setting.key());
  }

  public Optional<String> text(Setting<?> setting) {
    return Optional.ofNullable(values.get(setting.key()));
  }

  public <T> Optional<T> get(Setting<T> setting) {
    return text(setting).map(setting.parser());
  }

  /** These settings with one more, or with a new value for one. */
  public Settings with(Setting<?> setting, Object value) {
    Map<String, String> more = new LinkedHashMap<>(without(setting).values);
    setting.normalize(value.toString()).ifPresent(text -> more.put(setting.key(), text));
    return new Settings(more);
  }

  public Settings without(Setting<?> setting) {
    Map<String, String> fewer = new LinkedHashMap<>(values);
    fewer.remove(setting.key());
    return new Settings(fewer);
  }

  /** Only the values of some settings, in the order of that list. */
  public Settings only(List<? extends Setting<?>> kept) {
    return read(kept, this::text);
  }

  /** The command-line words that give the values of some settings. */
  public List<String> options(List<? extends Setting<?>> declared) {
    return declared.stream()
        .filter(this::has)
        .flatMap(
            setting ->
                setting.type() == Setting.Type.FLAG
                    ? Stream.of(setting.option())
                    : Stream.of(setting.option(), text(setting).orElseThrow()))
        .toList();
  }
}
