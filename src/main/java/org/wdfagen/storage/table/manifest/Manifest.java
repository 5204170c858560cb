package org.wdfagen.storage.table.manifest;

import static org.wdfagen.automaton.UsageException.refuseIf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.Edge;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.util.text.Json;

/** The file {@code _wdfa.json}: what a table holds, and in which files. See docs/table.md. */
public record Manifest(
    TableSpec spec,
    List<StoredFile> files,
    List<StoredFile> patternFiles,
    List<StoredFile> sideFiles,
    int version)
    implements Serializable {
  public static final String NAME = DirectoryKind.MANIFEST;
  public static final String SUCCESS = "_SUCCESS";
  public static final int VERSION = 6;

  /** The kind in the manifest of a query's result. */
  public static final String RESULT_KIND = "result";

  /** The directory of a corpus that holds its edges. */
  public static final String EDGE_DIRECTORY = "edges";

  private static final String SIDE_FILES = "sideFiles";
  private static final String FORMAT = "wdfagen";

  /** A table with no {@link PatternTable}. */
  public Manifest(TableSpec spec, List<StoredFile> files, List<StoredFile> sideFiles) {
    this(spec, files, List.of(), sideFiles, VERSION);
  }

  /** False for the versions that have their sidecars as CSV, and no final states. */
  public boolean hasSideTables() {
    return version >= 5;
  }

  /**
   * False for the versions in which every pattern of a corpus has a value for {@code accepted}, if
   * any has.
   */
  public boolean hasNullAnswers() {
    return version >= 6;
  }

  /** False for the versions in which a corpus does not keep its spec. */
  public boolean hasSpec() {
    return version >= 6;
  }

  /** The manifest of a corpus, given its files by their paths from its directory. */
  public static Manifest ofCorpus(TableSpec spec, List<StoredFile> files) {
    return new Manifest(
        spec,
        inside(EDGE_DIRECTORY, files),
        inside(PatternTable.NAME, files),
        files.stream()
            .filter(file -> file.isOfSideTable() || file.isIn(PatternTable.MAXIMAL))
            .toList(),
        VERSION);
  }

  /** The files of a corpus's maximal matches, by their paths from its directory. */
  public List<StoredFile> maximalFiles() {
    return sideFiles.stream().filter(file -> file.isIn(PatternTable.MAXIMAL)).toList();
  }

  /** The files of a corpus, by their paths from its directory. */
  public List<StoredFile> corpusFiles() {
    return Stream.of(
            files.stream().map(file -> file.under(EDGE_DIRECTORY)),
            patternFiles.stream().map(file -> file.under(PatternTable.NAME)),
            sideFiles.stream())
        .flatMap(each -> each)
        .toList();
  }

  private static List<StoredFile> inside(String directory, List<StoredFile> files) {
    return files.stream()
        .filter(file -> file.isIn(directory))
        .map(file -> file.named(file.name().substring(directory.length() + 1)))
        .toList();
  }

  /** The kind that the manifest in a directory states, if there is one that can be read. */
  public static Optional<String> kindAt(Storage storage, String directory) throws IOException {
    return tree(storage, storage.resolve(directory)).map(root -> root.path("kind").asText());
  }

  public static Optional<JsonNode> tree(Storage storage, Path directory) throws IOException {
    Path file = new Path(directory, NAME);
    if (!storage.exists(file)) {
      return Optional.empty();
    }
    try (InputStream in = storage.fs(file).open(file)) {
      return Optional.of(Json.read(in));
    } catch (IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }

  /** The size of the edges on disk. */
  public long bytes() {
    return files.stream().mapToLong(StoredFile::bytes).sum();
  }

  /** The manifest as it is stored. */
  public byte[] toJson() throws IOException {
    ObjectNode root = withFiles(TableSpecJson.write(spec, versioned(VERSION)), "files", files);
    if (!sideFiles.isEmpty()) {
      withFiles(root, SIDE_FILES, sideFiles);
    }
    return Json.toBytes(
        patternFiles.isEmpty() ? root : withFiles(root, PatternTable.FILES_FIELD, patternFiles));
  }

  /** The record of a staged piece of a corpus. */
  public static byte[] pieceToJson(List<StoredFile> files, List<Catalog.StoredSize> sizes)
      throws IOException {
    return Json.toBytes(
        withFiles(
            TableSpecJson.withStoredSizes(versioned(VERSION).put("kind", "piece"), sizes),
            "files",
            files));
  }

  public static Manifest read(Storage storage, Path directory) throws IOException {
    Path file = new Path(directory, NAME);
    try (InputStream in = storage.fs(file).open(file)) {
      return read(in, Storage.show(file));
    }
  }

  private static Manifest read(InputStream in, String name) throws IOException {
    return parse(
        in,
        name,
        root ->
            new Manifest(
                TableSpecJson.read(root, JsonFields.number(root, "formatVersion")),
                files(root, "files"),
                root.has(PatternTable.FILES_FIELD)
                    ? files(root, PatternTable.FILES_FIELD)
                    : List.of(),
                root.has(SIDE_FILES) ? files(root, SIDE_FILES) : List.of(),
                root.path("formatVersion").asInt()));
  }

  /** Reads that record, unless it is missing, damaged or of another version. */
  public static <T> Optional<T> readPiece(
      Storage storage,
      Path directory,
      BiFunction<List<StoredFile>, List<Catalog.StoredSize>, T> piece)
      throws IOException {
    return tree(storage, directory)
        .filter(root -> root.path("formatVersion").asInt() == VERSION)
        .map(root -> piece.apply(files(root, "files"), TableSpecJson.storedSizes(root)));
  }

  /**
   * The start of a manifest. Tables of patterns and query results have their own version, which is
   * 3.
   */
  public static ObjectNode versioned(int version) {
    return Json.object().put("format", FORMAT).put("formatVersion", version);
  }

  static ObjectNode withFiles(ObjectNode root, String field, List<StoredFile> files) {
    ArrayNode list = root.putArray(field);
    for (StoredFile file : files) {
      ObjectNode node =
          JsonFields.put(list.addObject().put("name", file.name()), file.rows())
              .put("bytes", file.bytes())
              .put("crc32c", HexFormat.of().toHexDigits(file.checksum()));
      if (file.split() != null) {
        node.putObject("split")
            .put("label", file.split().label())
            .put("src", file.split().src())
            .put("dst", file.split().dst());
      }
    }
    return root;
  }

  private static <T> T parse(InputStream in, String name, Function<JsonNode, T> convert)
      throws IOException {
    long version = 1;
    try {
      JsonNode root = Json.read(in);
      refuseIf(!root.path("format").asText().equals(FORMAT), "it is not a wdfagen manifest");
      version = JsonFields.number(root, "formatVersion");
      if (version < 1 || version > VERSION) {
        throw new IOException(name + " has format version " + version + ": use a newer wdfagen");
      }
      if (root.path("kind").asText().equals(PatternTable.NAME)) {
        throw new IOException(
            name + " describes " + PatternTable.NAME + ", not an automaton: query them with sql");
      }
      if (root.path("kind").asText().equals(RESULT_KIND)) {
        throw new IOException(
            name + " describes the result of a query, not an automaton: give one of its files");
      }
      return convert.apply(root);
    } catch (IllegalArgumentException e) {
      // From version 2 on, a later release may name a model or a transform that this one lacks.
      throw new IOException(
          name
              + (version == 1 ? " is damaged (" : " is damaged or too new (")
              + e.getMessage()
              + "): generate the table again"
              + (version == 1 ? "" : ", or use a newer wdfagen"));
    }
  }

  private static List<StoredFile> files(JsonNode root, String field) {
    List<StoredFile> files = new ArrayList<>();
    for (JsonNode node : JsonFields.field(root, field)) {
      String name = JsonFields.field(node, "name").asText();
      refuseIf(
          !StoredFile.NAME.matcher(name).matches(),
          "'" + name + "' is not the name of a table's file");
      JsonNode split = node.get("split");
      Edge first =
          split == null
              ? null
              : new Edge(
                  JsonFields.number(split, "src"),
                  (int) JsonFields.number(split, "label"),
                  JsonFields.number(split, "dst"));
      files.add(
          new StoredFile(
              name,
              JsonFields.range(node),
              JsonFields.number(node, "bytes"),
              HexFormat.fromHexDigits(JsonFields.field(node, "crc32c").asText()),
              first));
    }
    return files;
  }
}
