package org.wdfagen.recipe.model;

import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.text.Units;

/** The registry of models. */
@Internal
public final class Models {
  /** The default. */
  public static final Model DFA = new DfaModel();

  public static final Model NFA = new NfaModel();
  private static final List<Model> ALL = List.of(DFA, NFA, new TrieModel());

  private Models() {}

  /** The names of all models. */
  public static List<String> names() {
    return ALL.stream().map(Model::name).toList();
  }

  /** The model with this name, in any letter case. */
  public static Model named(String name) {
    return ALL.stream()
        .filter(model -> model.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "there is no model " + Units.quote(name) + ": use one of " + names()));
  }
}
