package org.wdfagen.cli.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "count",
    description = "Count the automata of a family. Without -m, sum over all numbers of edges.",
    footer = {
      "  ./submit.sh count -n 10 -m 30 -a 4",
      "  ./submit.sh count --model nfa -n 1e12 -m 3e12 -a 4 --json"
    })
final class CountCommand implements Subcommand {
  private static final MathContext DIGITS = new MathContext(12);

  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.family());

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Plan prepare() {
    RecipeParser parser = settings.parser();
    boolean summed = parser.edges().isEmpty();
    Parameters family = summed ? parser.sparsest() : parser.family();
    return new Plan(false, console -> count(family, summed, console));
  }

  private int count(Parameters family, boolean summed, Console console) throws IOException {
    Model model = family.model();
    Model.Count count =
        summed
            ? model.overEdges(family)
            : new Model.Count(model.log2(family), model.exact(family), Map.of());
    long m = summed ? model.commonestEdges(family) : family.sizes().m();
    double log2 = count.log2();
    Optional<String> exact = count.exact().map(BigInteger::toString);
    ObjectNode result =
        Json.object()
            .put("model", model.name())
            .put("n", family.sizes().n())
            .put("m", summed ? null : (Long) m)
            .put("sigma", family.sizes().sigma());
    for (Setting<?> setting : Models.familySettings()) {
      Optional<String> text = family.settings().text(setting);
      result.putPOJO(
          setting.camelCase(),
          (setting.type() == Setting.Type.COUNT ? text.map(Long::valueOf) : text).orElse(null));
    }
    result
        .put("allowUnusedLabels", family.sizes().allowUnusedLabels())
        .put("count", exact.orElse(null));
    result.put("log2", log2).put("bitsPerEdge", log2 / (double) m);
    List<String> lines = new ArrayList<>();
    lines.add(exact.orElse("about 2^" + rounded(log2) + " (too large to compute exactly)"));
    lines.add("log2          " + rounded(log2));
    lines.add(
        "bits an edge  "
            + rounded(log2 / (double) m)
            + (summed ? " (at m=" + m + ", where the counts peak)" : ""));
    if (summed) {
      result.put("commonestM", m);
    }
    count
        .bounds()
        .forEach(
            (side, bound) -> {
              result.put("log2" + side + "Bound", bound.isNaN() ? null : bound);
              lines.add(
                  side.toLowerCase(Locale.ROOT)
                      + " bound   "
                      + (bound.isNaN() ? "none: the paper's bound needs σ < n-1" : rounded(bound)));
            });
    if (json) {
      console.out().write(Json.toBytes(result));
    } else {
      lines.forEach(console::print);
    }
    return 0;
  }

  private static String rounded(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).round(DIGITS);
    // Zeros before the point would pass for digits that are known.
    return digits.scale() < 0 && value >= 1e12
        ? digits.toString()
        : digits.stripTrailingZeros().toPlainString();
  }
}
