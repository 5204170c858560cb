package org.wdfagen.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.format.Json;
import org.wdfagen.format.Numbers;
import org.wdfagen.parquet.PageFormat;

/** The file {@code _wdfa.json}: what a table holds, and in which files. See docs/table.md. */
@Internal
public record Manifest(Contents contents, List<StoredFile> files) {
  static final String NAME = "_wdfa.json";
  static final String SUCCESS = "_SUCCESS";
  private static final int VERSION = 1;
  private static final String FORMAT = "wdfagen";

  /** The size of the edges on disk. */
  public long bytes() {
    return files.stream().mapToLong(StoredFile::bytes).sum();
  }

  byte[] toJson() throws IOException {
    return Json.toBytes(withFiles(describe(contents), files));
  }

  /** The record of a finished part of a corpus. */
  static byte[] partToJson(List<StoredFile> files) throws IOException {
    return Json.toBytes(withFiles(versioned().put("kind", "part"), files));
  }

  static Manifest read(InputStream in, String name) throws IOException {
    return parse(in, name, root -> new Manifest(contents(root), files(root)));
  }

  static List<StoredFile> readPart(InputStream in, String name) throws IOException {
    return parse(in, name, Manifest::files);
  }

  static ObjectNode describe(Contents contents) {
    Series series = contents.series();
    ObjectNode root = versioned().put("kind", lower(contents.kind()));
    // The seed is text, since many JSON readers round numbers above 2^53.
    root.put("sampler", series.sampler().toString()).put("seed", Long.toString(series.seed()));
    if (contents.kind() == Contents.Kind.CORPUS) {
      ArrayNode families = root.putArray("families");
      series.entries().forEach(entry -> put(families.addObject(), entry));
    } else {
      put(root, series.entry(0));
    }
    if (series.connectedTries() > 0) {
      root.put("connectedTries", series.connectedTries());
    }
    if (contents.reachable() != null) {
      put(root.putObject("reachable"), contents.reachable());
    }
    return root.put("shuffledStates", contents.shuffled())
        .put("partitionByLabel", contents.byLabel())
        .put("encoding", lower(contents.format().encoding()))
        .put("compression", lower(contents.format().compression()));
  }

  private static ObjectNode versioned() {
    return Json.object().put("format", FORMAT).put("formatVersion", VERSION);
  }

  private static void put(ObjectNode node, Series.Entry entry) {
    put(node, entry.family()).put("count", entry.count());
    put(node.putObject("range"), entry.range());
  }

  private static ObjectNode put(ObjectNode node, Family family) {
    return node.put("n", family.n())
        .put("m", family.m())
        .put("sigma", family.sigma())
        .put("allowUnusedLabels", family.allowUnusedLabels());
  }

  private static ObjectNode put(ObjectNode node, EdgeRange range) {
    return node.put("from", range.from()).put("to", range.to());
  }

  private static ObjectNode withFiles(ObjectNode root, List<StoredFile> files) {
    ArrayNode list = root.putArray("files");
    for (StoredFile file : files) {
      put(list.addObject().put("name", file.name()), file.rows())
          .put("bytes", file.bytes())
          .put("crc32c", HexFormat.of().toHexDigits(file.checksum()));
    }
    return root;
  }

  private static <T> T parse(InputStream in, String name, Function<JsonNode, T> convert)
      throws IOException {
    try {
      JsonNode root = Json.read(in);
      if (!root.path("format").asText().equals(FORMAT)) {
        throw new IllegalArgumentException("it is no wdfagen manifest");
      }
      long version = number(root, "formatVersion");
      if (version != VERSION) {
        throw new IOException(name + " has format version " + version + ": use a newer wdfagen");
      }
      return convert.apply(root);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          name + " is damaged (" + e.getMessage() + "): generate the table again");
    }
  }

  private static Contents contents(JsonNode root) {
    Contents.Kind kind = constant(Contents.Kind.class, root, "kind");
    List<Series.Entry> entries = new ArrayList<>();
    for (JsonNode node : kind == Contents.Kind.CORPUS ? field(root, "families") : List.of(root)) {
      entries.add(
          new Series.Entry(family(node), number(node, "count"), range(field(node, "range"))));
    }
    if (entries.isEmpty()) {
      throw new IllegalArgumentException("it lists no family");
    }
    return new Contents(
        new Series(
            entries,
            Numbers.seed(field(root, "seed").asText()),
            Sampler.named(field(root, "sampler").asText()),
            root.path("connectedTries").asInt()),
        kind,
        field(root, "partitionByLabel").asBoolean(),
        field(root, "shuffledStates").asBoolean(),
        root.has("reachable") ? family(root.get("reachable")) : null,
        new PageFormat(
            constant(PageFormat.Encoding.class, root, "encoding"),
            constant(PageFormat.Compression.class, root, "compression")));
  }

  private static List<StoredFile> files(JsonNode root) {
    List<StoredFile> files = new ArrayList<>();
    for (JsonNode node : field(root, "files")) {
      String name = field(node, "name").asText();
      if (!StoredFile.NAME.matcher(name).matches()) {
        throw new IllegalArgumentException("'" + name + "' is no name of a table's file");
      }
      int checksum = HexFormat.fromHexDigits(field(node, "crc32c").asText());
      files.add(new StoredFile(name, range(node), number(node, "bytes"), checksum));
    }
    return files;
  }

  private static Family family(JsonNode node) {
    int sigma = Family.checkedSigma(number(node, "sigma"));
    return new Family(
        number(node, "n"), number(node, "m"), sigma, field(node, "allowUnusedLabels").asBoolean());
  }

  private static EdgeRange range(JsonNode node) {
    return new EdgeRange(number(node, "from"), number(node, "to"));
  }

  private static long number(JsonNode node, String name) {
    return Numbers.count(field(node, name).asText());
  }

  private static <E extends Enum<E>> E constant(Class<E> type, JsonNode node, String name) {
    String text = field(node, name).asText();
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is no known " + name));
  }

  private static JsonNode field(JsonNode node, String name) {
    if (!node.hasNonNull(name)) {
      throw new IllegalArgumentException("the field '" + name + "' is missing");
    }
    return node.get(name);
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
