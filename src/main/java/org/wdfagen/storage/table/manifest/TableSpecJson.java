package org.wdfagen.storage.table.manifest;

import static org.wdfagen.automaton.UsageException.refuseIf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.model.Repeats;
import org.wdfagen.recipe.model.SequenceModel;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.util.text.Numbers;

/** The part of a manifest that tells what a table holds. See docs/table.md. */
final class TableSpecJson {
  /** Version 1 has a field of its own for each of the two transforms that it can hold. */
  private static final Map<String, String> FIRST_TRANSFORMS =
      Map.of("reachable", "reachable", "shuffle-states", "shuffledStates");

  private TableSpecJson() {}

  static ObjectNode write(TableSpec spec, ObjectNode root) {
    Series series = spec.series();

    root.put("kind", JsonFields.lower(spec.kind()));
    // Seeds are text, since many JSON readers round numbers above 2^53.
    if (spec.kind() != TableSpec.Kind.EXPORTED) {
      root.put("sampler", series.sampler().toString()).put("seed", Long.toString(series.seed()));
    } else if (series.catalog().any(Transforms::shufflesStates)) {
      root.put("shuffleSeed", Long.toString(series.seed()));
    }
    if (spec.kind() == TableSpec.Kind.CORPUS) {
      ArrayNode families = root.putArray("families");
      long first = 0;
      for (Catalog.Entry entry : series.catalog().entries()) {
        ObjectNode family = families.addObject();
        if (entry.seedsBack() > 0) {
          family.put("seedsBack", entry.seedsBack());
        }
        put(
            entry.name().isEmpty() ? family : family.put("entry", entry.name()),
            entry,
            spec.sizes(first));
        first += entry.count();
      }
    } else {
      put(root, series.catalog().entries().get(0), spec.sizes(0));
    }
    if (series.catalog().isResized()) {
      withStoredSizes(root, spec.storedSizes());
    }
    return root.put("shuffledStates", spec.stored().any(Transforms::shufflesStates))
        .put("finalStates", spec.storesFinals())
        .put("partitionByLabel", spec.byLabel())
        .put("encoding", JsonFields.lower(spec.format().encoding()))
        .put("compression", JsonFields.lower(spec.format().compression()));
  }

  static TableSpec read(JsonNode root, long version) {
    TableSpec.Kind kind = JsonFields.constant(TableSpec.Kind.class, root, "kind");
    List<Catalog.Entry> entries = new ArrayList<>();
    for (JsonNode node :
        kind == TableSpec.Kind.CORPUS ? JsonFields.field(root, "families") : List.of(root)) {
      Model model =
          version == 1
              ? Models.DFA
              : Models.REGISTRY.named(JsonFields.field(node, "model").asText());
      Parameters family =
          new Parameters(
              model,
              sizes(node),
              version >= 3
                  ? settings(node, "settings", Models.settings())
                  : Settings.read(List.of(Repeats.SETTING), setting -> text(node, setting.key())));
      Recipe whole =
          model instanceof SequenceModel simulated
              ? Recipe.of(simulated.parameters(family.settings(), family.sizes().sigma()))
              : Recipe.of(family)
                  .with(family.sizes().check(JsonFields.range(JsonFields.field(node, "range"))));
      Recipe recipe =
          whole
              .connected(node.path("connectedTries").asInt())
              .with(labels(node.path("labels"), 0, family.sizes()))
              .with(
                  new Transforms(
                      version == 1
                          ? firstTransforms(root)
                          : settings(node, "transforms", Transforms.declared())));
      recipe =
          node.has(PatternTable.SETTINGS_FIELD)
              ? recipe.withOutput(
                  settings(node, PatternTable.SETTINGS_FIELD, PatternTable.SETTINGS))
              : recipe;
      if (kind != TableSpec.Kind.EXPORTED) {
        recipe.plan();
      }
      entries.add(
          new Catalog.Entry(
              recipe,
              JsonFields.number(node, "count"),
              node.path("entry").asText(),
              node.path("seedsBack").asLong()));
    }
    refuseIf(entries.isEmpty(), "it lists no family");
    Series series =
        kind == TableSpec.Kind.EXPORTED
            ? new Series(entries, Numbers.seed(root.path("shuffleSeed").asText("0")), Sampler.TUNED)
            : new Series(
                entries,
                Numbers.seed(JsonFields.field(root, "seed").asText()),
                Sampler.named(JsonFields.field(root, "sampler").asText()));
    PageFormat format =
        new PageFormat(
            JsonFields.constant(PageFormat.Encoding.class, root, "encoding"),
            JsonFields.constant(PageFormat.Compression.class, root, "compression"));
    return TableSpec.of(
            series, kind, JsonFields.field(root, "partitionByLabel").asBoolean(), format)
        .withStoredSizes(storedSizes(root))
        .storingFinals(root.path("finalStates").asBoolean());
  }

  static ObjectNode withStoredSizes(ObjectNode root, List<Catalog.StoredSize> stored) {
    ArrayNode list = root.putArray("reachable");
    for (Catalog.StoredSize each : stored) {
      ArrayNode sizes =
          list.addArray().add(each.sizes().n()).add(each.sizes().m()).add(each.sizes().sigma());
      each.labels().text().forEach(sizes::add);
    }
    return root;
  }

  static List<Catalog.StoredSize> storedSizes(JsonNode root) {
    if (root.path("reachable").isObject()) {
      return List.of(new Catalog.StoredSize(sizes(root.get("reachable")), Labels.NUMBERS));
    }
    List<Catalog.StoredSize> stored = new ArrayList<>();
    for (JsonNode each : root.path("reachable")) {
      Sizes sizes =
          new Sizes(each.path(0).asLong(), each.path(1).asLong(), each.path(2).asInt(), false);
      stored.add(new Catalog.StoredSize(sizes, labels(each, 3, sizes)));
    }
    return stored;
  }

  /** A model that does not fix the sizes gets those of its first stored automaton. */
  private static void put(ObjectNode node, Catalog.Entry entry, Sizes stored) {
    Recipe recipe = entry.recipe();
    boolean fixed = recipe.parameters().fixesSizes();
    Sizes sizes =
        fixed ? entry.sizes() : new Sizes(stored.n(), stored.m(), entry.sizes().sigma(), false);
    JsonFields.put(
        put(node, sizes).put("count", entry.count()).putObject("range"),
        fixed ? recipe.range() : sizes.allEdges());
    if (!recipe.output().isEmpty()) {
      recipe.output().values().forEach(node.putObject(PatternTable.SETTINGS_FIELD)::put);
    }
    if (!recipe.labels().text().isEmpty()) {
      recipe.labels().text().forEach(node.putArray("labels")::add);
    }
    if (recipe.connectedTries() > 0) {
      node.put("connectedTries", recipe.connectedTries());
    }
    node.put("model", recipe.parameters().model().name());
    recipe.parameters().settings().values().forEach(node.putObject("settings")::put);
    recipe.transforms().settings().values().forEach(node.putObject("transforms")::put);
  }

  private static ObjectNode put(ObjectNode node, Sizes sizes) {
    return node.put("n", sizes.n())
        .put("m", sizes.m())
        .put("sigma", sizes.sigma())
        .put("allowUnusedLabels", sizes.allowUnusedLabels());
  }

  /** The names in an array from some index on, if there are any. */
  private static Labels labels(JsonNode array, int from, Sizes sizes) {
    List<String> names =
        IntStream.range(from, array.size()).mapToObj(i -> array.path(i).asText()).toList();
    return names.isEmpty() ? Labels.NUMBERS : new Labels(0, names).forAlphabet(sizes.sigma());
  }

  private static Sizes sizes(JsonNode node) {
    int sigma = Family.checkedSigma(JsonFields.number(node, "sigma"));
    return new Sizes(
        JsonFields.number(node, "n"),
        JsonFields.number(node, "m"),
        sigma,
        JsonFields.field(node, "allowUnusedLabels").asBoolean());
  }

  /** In version 1, a transform's field is a boolean, or the sizes of its result. */
  private static Settings firstTransforms(JsonNode root) {
    JsonFields.field(root, "shuffledStates");
    return Settings.read(
        Transforms.declared(),
        setting ->
            Optional.ofNullable(FIRST_TRANSFORMS.get(setting.key()))
                .map(root::get)
                .map(field -> String.valueOf(field.isObject() || field.asBoolean())));
  }

  private static Settings settings(
      JsonNode node, String field, List<? extends Setting<?>> declared) {
    JsonNode given = JsonFields.field(node, field);
    Settings known = Settings.read(declared, setting -> text(given, setting.key()));
    refuseIf(
        known.values().size() != given.size(), "one of the " + field + " " + given + " is unknown");
    return known;
  }

  private static Optional<String> text(JsonNode node, String field) {
    return Optional.ofNullable(node.get(field)).map(JsonNode::asText);
  }
}
