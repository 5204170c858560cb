package org.wdfagen.job;

import static org.wdfagen.automaton.UsageException.refuseIf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.recipe.LikeSettings;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.SequenceSettings;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.util.Registry;
import org.wdfagen.util.text.Json;
import org.wdfagen.util.text.Monitor;

/**
 * Resolves the key {@code like} of a spec. The results are kept as a record in the corpus, so that
 * a later run of the spec gets the same families whatever has become of the inputs.
 */
public final class SpecLikeResolver {
  private static final String FORMAT = "wdfagen-like";
  private static final int VERSION = 1;

  private final String directory;
  private final ObjectNode resolved = Json.object();
  private final ObjectNode used = Json.object();
  private final Map<Settings, LikeResolver> measured = new HashMap<>();

  /** Relative paths start at the directory of the spec. */
  public SpecLikeResolver(String spec) {
    directory = spec.startsWith("/dev/") ? "" : spec.substring(0, spec.lastIndexOf('/') + 1);
  }

  /** The input that some settings name. */
  public InputPath input(Settings given) {
    Optional<ReadOptions.InputFormat> format =
        given
            .get(LikeSettings.FORMAT)
            .map(
                new Registry<>(
                        "input format",
                        ReadOptions.InputFormat::toString,
                        List.of(ReadOptions.InputFormat.values()))
                    ::named);
    return LikeResolver.input(
        new InputPath(
            path(given.get(LikeSettings.INPUT).orElseThrow()),
            given.get(LikeSettings.KEY).map(this::path).orElse(null),
            ReadOptions.of(
                format,
                ReadOptions.CompoundLabels.of(given.get(LikeSettings.SPLIT_LABELS)),
                LikeResolver.fitsPangenome(given)
                    ? Settings.NONE.with(SequenceSettings.TRIE, true)
                    : given)),
        given);
  }

  /** Takes over the results of an earlier run. A record that a kill has cut short is ignored. */
  public void load(byte[] record) throws IOException {
    JsonNode root;
    try {
      root = Json.read(new ByteArrayInputStream(record));
    } catch (IllegalArgumentException cutShort) {
      return;
    }
    refuseIf(
        root.path("formatVersion").asInt() > VERSION,
        DirectoryKind.LIKE_RECORD
            + " has format version "
            + root.path("formatVersion")
            + ": use a newer wdfagen");
    if (root.path("resolved") instanceof ObjectNode earlier) {
      resolved.setAll(earlier);
    }
  }

  /** The results that this spec has used. */
  public byte[] record() throws IOException {
    return Json.toBytes(
        Json.object().put("format", FORMAT).put("formatVersion", VERSION).set("resolved", used));
  }

  /** The plain settings of a family. Each input is read at most once. */
  public Settings resolve(Settings given, Monitor monitor) {
    String request =
        Quoting.shell(
            given.options(RecipeSettings.join(LikeSettings.ALL, LikeSettings.measured())));
    if (!resolved.has(request)) {

      Settings reading =
          given.only(
              RecipeSettings.join(
                  LikeSettings.ALL,
                  RecipeSettings.join(
                      LikeResolver.fitsPangenome(given)
                          ? List.of(RecipeSettings.MODEL)
                          : SequenceSettings.ALL,
                      List.of(RecipeSettings.LABELS))));
      Settings plain =
          measured
              .computeIfAbsent(reading, unread -> measure(reading, monitor))
              .complete(given, monitor);
      plain.only(LikeSettings.measured()).values().forEach(resolved.putObject(request)::put);
    }
    used.set(request, resolved.get(request));
    return Settings.read(
        LikeSettings.measured(),
        setting ->
            Optional.ofNullable(resolved.get(request).get(setting.key())).map(JsonNode::asText));
  }

  private LikeResolver measure(Settings reading, Monitor monitor) {
    try {
      return new LikeResolver(
          input(reading).open(),
          reading,
          reading.get(LikeSettings.AUTOMATON).map(OptionalLong::of).orElse(OptionalLong.empty()),
          monitor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String path(String given) {
    if (given.startsWith("@")) {
      return "@" + path(given.substring(1));
    }
    return given.startsWith("/") || given.matches("[A-Za-z][A-Za-z0-9+.-]*:/.*")
        ? given
        : directory + given;
  }
}
