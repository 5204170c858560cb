package org.wdfagen.cli;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.recipe.transform.Transforms;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** An option for each transform of the registry. */
final class TransformOptions {
  private final Map<String, OptionSpec> options = new HashMap<>();

  @Spec
  void register(CommandSpec mixin) {
    for (Transform.Kind kind : Transforms.KINDS) {
      OptionSpec.Builder option = OptionSpec.builder("--" + kind.key()).description(kind.help());
      options.put(
          kind.key(),
          (kind.value().isEmpty()
                  ? option.type(boolean.class)
                  : option.type(String.class).paramLabel(kind.value()))
              .build());
      mixin.addOption(options.get(kind.key()));
    }
  }

  Transforms chosen() {
    return Transforms.of(
        key ->
            Optional.ofNullable(requireNonNull(options.get(key)).<@Nullable Object>getValue())
                .map(String::valueOf));
  }
}
