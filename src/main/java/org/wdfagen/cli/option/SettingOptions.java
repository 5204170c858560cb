package org.wdfagen.cli.option;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.cli.process.Console;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.SequenceSettings;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command-line option for each of some settings. */
public final class SettingOptions {
  private final List<? extends Setting<?>> declared;
  private final Map<Setting<?>, OptionSpec> options = new HashMap<>();

  public SettingOptions(List<? extends Setting<?>> declared) {
    this.declared = declared;
  }

  @Spec
  void register(CommandSpec mixin) {
    for (Setting<?> setting : declared) {
      OptionSpec.Builder builder =
          OptionSpec.builder(setting.options().toArray(String[]::new)).description(setting.help());
      OptionSpec option =
          (setting.type() == Setting.Type.FLAG
                  ? builder.type(boolean.class)
                  : builder
                      .type(String.class)
                      .paramLabel(setting.valueLabel())
                      .converters(typed(text -> setting.normalize(text).orElseThrow())))
              .build();
      options.put(setting, option);
      mixin.addOption(option);
    }
  }

  public Settings given() {
    return Settings.read(
        declared,
        setting ->
            Optional.ofNullable(requireNonNull(options.get(setting)).<@Nullable Object>getValue())
                .map(String::valueOf));
  }

  /** True if a setting is given that only a draw takes. */
  public boolean isDraw() {
    return !SequenceSettings.without(given()).only(RecipeSettings.draw()).isEmpty();
  }

  public RecipeParser parser() {
    return new RecipeParser(given(), RecipeParser.Syntax.COMMAND_LINE);
  }

  /** Prints a seed that was drawn. */
  public void announce(Series series, Console console) {
    if (!given().has(RecipeSettings.SEED)) {
      console.say("seed " + series.seed() + " (drawn; pass it to -s to get the same automaton)");
    }
  }

  /** A converter whose refusal picocli reports with the name of the option. */
  public static <T> CommandLine.ITypeConverter<T> typed(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (UsageException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    };
  }
}
