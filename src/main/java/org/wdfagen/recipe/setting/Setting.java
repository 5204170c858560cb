package org.wdfagen.recipe.setting;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.text.Numbers;

/**
 * Declares a parameter. Its command-line option, spec key, SQL option and manifest entry all follow
 * from this.
 *
 * @param key its name, such as {@code max-tries}
 * @param aliases other names, of which a single letter is a short option
 * @param type how its text is treated
 * @param valueLabel what the help calls its value
 * @param help one line for the help
 * @param parser gives the value, or throws a {@link UsageException}
 */
public record Setting<T>(
    String key,
    List<String> aliases,
    Type type,
    String valueLabel,
    String help,
    Function<String, T> parser) {
  /**
   * A flag is true or absent. A count is stored in plain digits, and a spec may give it a list or
   * grid. A spec may give a share a list.
   */
  public enum Type {
    FLAG,
    COUNT,
    SHARE,
    TEXT
  }

  public static Setting<Boolean> flag(String key, String help) {
    return new Setting<>(key, List.of(), Type.FLAG, "", help, Numbers::flag);
  }

  public static Setting<Long> count(String key, String valueLabel, String help, String... aliases) {
    return new Setting<>(key, List.of(aliases), Type.COUNT, valueLabel, help, Numbers::count);
  }

  public static <T> Setting<T> text(
      String key, String valueLabel, String help, Function<String, T> parser, String... aliases) {
    return new Setting<>(key, List.of(aliases), Type.TEXT, valueLabel, help, parser);
  }

  /** The same setting, with its value converted. */
  public <U> Setting<U> map(Function<T, U> convert) {
    return new Setting<>(key, aliases, type, valueLabel, help, parser.andThen(convert));
  }

  /** Its option, such as {@code --max-tries} or {@code -n}. */
  public String option() {
    return option(key);
  }

  /** Its option and those of its aliases. */
  public List<String> options() {
    return Stream.concat(Stream.of(key), aliases.stream()).map(Setting::option).toList();
  }

  /** Its name in SQL options and JSON, such as {@code maxTries}. */
  public String camelCase() {
    return Pattern.compile("-(.)")
        .matcher(key)
        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
  }

  /** The text that is stored for what a user typed, or empty for a flag that is off. */
  public Optional<String> normalize(String typed) {
    T value = parser.apply(typed);
    return switch (type) {
      case FLAG -> Optional.of("true").filter(on -> Numbers.flag(typed));
      case COUNT ->
          Optional.of(Long.toString(value instanceof Long count ? count : Numbers.count(typed)));
      case SHARE, TEXT -> Optional.of(typed.strip());
    };
  }

  private static String option(String name) {
    return (name.length() == 1 ? "-" : "--") + name;
  }
}
