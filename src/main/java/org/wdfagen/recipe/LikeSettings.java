package org.wdfagen.recipe;

import java.util.List;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Numbers;

/** The keys of a spec that take an entry's settings from a real input, and say how that is read. */
public final class LikeSettings {
  public static final Setting<String> INPUT =
      Setting.text("like", "INPUT", "The input to measure.", String::strip);
  public static final Setting<Long> AUTOMATON =
      Setting.count("automaton", "I", "The automaton to read, if the input holds several.");
  public static final Setting<String> KEY =
      Setting.text("input-key", "FILE", "The input's answer key.", String::strip);
  public static final Setting<String> FORMAT =
      Setting.text("input-format", "F", "The input's format.", String::strip);

  /** It is no flag, since false is a choice of its own. */
  public static final Setting<Boolean> SPLIT_LABELS =
      Setting.text("split-labels", "BOOLEAN", "How labels such as a,b are read.", Numbers::flag);

  public static final List<Setting<?>> ALL = List.of(INPUT, AUTOMATON, KEY, FORMAT, SPLIT_LABELS);

  private LikeSettings() {}

  /** The settings that a measurement completes. */
  public static List<Setting<?>> measured() {
    return RecipeSettings.join(RecipeSettings.family(), List.of(RecipeSettings.LABELS));
  }
}
