package org.wdfagen.storage.table;

import static org.wdfagen.automaton.UsageException.refuseIf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Reachable;
import org.wdfagen.recipe.transform.Shuffle;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.util.text.Numbers;

/** The part of a manifest that tells what a table holds. See docs/table.md. */
final class TableSpecJson {
  private TableSpecJson() {}

  /**
   * The oldest version that can tell it all, so that an older release reads what it can, and
   * misreads nothing.
   */
  static int version(TableSpec contents) {
    boolean plain =
        contents.kind() != TableSpec.Kind.EXPORTED
            && contents.series().catalog().entries().stream()
                .allMatch(
                    entry -> {
                      Recipe recipe = entry.recipe();
                      Transforms newer =
                          contents.numbered()
                              ? recipe.transforms()
                              : recipe.transforms().without(Reachable.KIND).without(Shuffle.KIND);
                      return recipe.parameters().model().equals(Models.DFA)
                          && newer.settings().isEmpty()
                          && (recipe.connectedTries() == 0
                              || contents.kind() != TableSpec.Kind.CORPUS);
                    });
    return plain ? 1 : 2;
  }

  static ObjectNode write(TableSpec contents, ObjectNode root) {
    Series series = contents.series();
    int version = version(contents);
    root.put("kind", JsonFields.lower(contents.kind()));
    // Seeds are text, since many JSON readers round numbers above 2^53.
    if (contents.kind() != TableSpec.Kind.EXPORTED) {
      root.put("sampler", series.sampler().toString()).put("seed", Long.toString(series.seed()));
    } else if (series.catalog().has(Shuffle.KIND)) {
      root.put("shuffleSeed", Long.toString(series.seed()));
    }
    if (contents.kind() == TableSpec.Kind.CORPUS) {
      ArrayNode families = root.putArray("families");
      series.catalog().entries().forEach(entry -> put(families.addObject(), entry, version));
    } else {
      put(root, series.catalog().entries().get(0), version);
    }
    if (contents.kept().has(Reachable.KIND) && version == 1) {
      put(root.putObject("reachable"), contents.sizes(0));
    } else if (contents.kept().has(Reachable.KIND)) {
      ArrayNode parts = root.putArray("reachable");
      contents
          .kept()
          .automata(recipe -> recipe.transforms().has(Reachable.KIND))
          .mapToObj(contents::sizes)
          .forEach(part -> parts.addArray().add(part.n()).add(part.m()).add(part.sigma()));
    }
    return root.put("shuffledStates", contents.kept().has(Shuffle.KIND))
        .put("partitionByLabel", contents.byLabel())
        .put("encoding", JsonFields.lower(contents.format().encoding()))
        .put("compression", JsonFields.lower(contents.format().compression()));
  }

  static TableSpec read(JsonNode root, long version) {
    TableSpec.Kind kind = JsonFields.constant(TableSpec.Kind.class, root, "kind");
    List<Catalog.Entry> entries = new ArrayList<>();
    for (JsonNode node :
        kind == TableSpec.Kind.CORPUS ? JsonFields.field(root, "families") : List.of(root)) {
      Model model =
          version == 1 ? Models.DFA : Models.named(JsonFields.field(node, "model").asText());
      Parameters family =
          new Parameters(
              model,
              sizes(node),
              node.has("repeats") ? JsonFields.number(node, "repeats") : Parameters.ANY);
      Recipe recipe =
          Recipe.of(family)
              .with(family.sizes().check(JsonFields.range(JsonFields.field(node, "range"))))
              .connected(node.path("connectedTries").asInt())
              .with(version == 1 ? firstTransforms(root) : transforms(node));
      if (kind != TableSpec.Kind.EXPORTED) {
        recipe.plan();
      }
      entries.add(new Catalog.Entry(recipe, JsonFields.number(node, "count")));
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
    List<Sizes> parts = new ArrayList<>();
    if (root.path("reachable").isObject()) {
      parts.add(sizes(root.get("reachable")));
    } else {
      root.path("reachable")
          .forEach(
              part ->
                  parts.add(
                      new Sizes(
                          part.path(0).asLong(),
                          part.path(1).asLong(),
                          part.path(2).asInt(),
                          false)));
    }
    return TableSpec.of(
            series, kind, JsonFields.field(root, "partitionByLabel").asBoolean(), format)
        .keeping(parts);
  }

  private static void put(ObjectNode node, Catalog.Entry entry, int version) {
    Recipe recipe = entry.recipe();
    JsonFields.put(
        put(node, entry.sizes()).put("count", entry.count()).putObject("range"), recipe.range());
    if (recipe.connectedTries() > 0) {
      node.put("connectedTries", recipe.connectedTries());
    }
    if (version > 1) {
      node.put("model", recipe.parameters().model().name());
      if (recipe.parameters().repeats() != Parameters.ANY) {
        node.put("repeats", recipe.parameters().repeats());
      }
      recipe.transforms().settings().forEach(node.putObject("transforms")::put);
    }
  }

  private static ObjectNode put(ObjectNode node, Sizes sizes) {
    return node.put("n", sizes.n())
        .put("m", sizes.m())
        .put("sigma", sizes.sigma())
        .put("allowUnusedLabels", sizes.allowUnusedLabels());
  }

  private static Sizes sizes(JsonNode node) {
    int sigma = Family.checkedSigma(JsonFields.number(node, "sigma"));
    return new Sizes(
        JsonFields.number(node, "n"),
        JsonFields.number(node, "m"),
        sigma,
        JsonFields.field(node, "allowUnusedLabels").asBoolean());
  }

  /** Version 1 has a field of its own for each of its two transforms. */
  private static Transforms firstTransforms(JsonNode root) {
    Map<String, Boolean> given =
        Map.of(
            Reachable.KIND.key(),
            root.has("reachable"),
            Shuffle.KIND.key(),
            JsonFields.field(root, "shuffledStates").asBoolean());
    return Transforms.of(key -> Optional.ofNullable(given.get(key)).map(String::valueOf));
  }

  private static Transforms transforms(JsonNode node) {
    JsonNode given = JsonFields.field(node, "transforms");
    Transforms known =
        Transforms.of(key -> Optional.ofNullable(given.get(key)).map(JsonNode::asText));
    refuseIf(
        known.settings().size() != given.size(), "one of the transforms " + given + " is unknown");
    return known;
  }
}
