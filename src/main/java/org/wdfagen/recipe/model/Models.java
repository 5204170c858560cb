package org.wdfagen.recipe.model;

import java.util.List;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.Registry;

/** The registry of models. */
public final class Models {
  /** The default. */
  public static final Model DFA = new DfaModel();

  public static final Model NFA = new NfaModel();

  public static final Model TRIE = new TrieModel();
  public static final SequenceModel PANGENOME = new PangenomeModel();

  public static final Registry<Model> REGISTRY =
      new Registry<>("model", Model::name, List.of(DFA, NFA, TRIE, PANGENOME));

  private Models() {}

  /** The parameters of all models. */
  public static List<Setting<?>> settings() {
    return REGISTRY.all().stream().flatMap(model -> model.settings().stream()).distinct().toList();
  }

  /** The parameters of the models that draw from a family with given sizes. */
  public static List<Setting<?>> familySettings() {
    return REGISTRY.all().stream()
        .filter(model -> !(model instanceof SequenceModel))
        .flatMap(model -> model.settings().stream())
        .distinct()
        .toList();
  }

  /** The narrowest model for a stored graph that states none. */
  public static Model fitting(boolean deterministic) {
    return deterministic ? DFA : NFA;
  }
}
