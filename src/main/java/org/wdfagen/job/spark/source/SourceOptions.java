package org.wdfagen.job.spark.source;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.wdfagen.job.spark.deploy.HadoopSettings;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.read.StoredTable;

/**
 * The options of the data source, as a reader, a view or a catalog table gives them.
 *
 * @param draw the settings of an automaton that is not stored, or none
 * @param path the stored table, if there are no such settings
 * @param hadoop the options for the file system
 */
record SourceOptions(Settings draw, String path, Map<String, String> hadoop) {
  private static final String DECLARED = "option.";

  /** Python writes a float such as 1e6 like this. */
  private static final Pattern WHOLE_FLOAT = Pattern.compile("^(-?\\d+)\\.0$");

  /**
   * Parses what Spark passes. Spark 4 mixes a catalog table's properties in, and repeats its real
   * options under a prefix.
   *
   * @param inCatalog whether Spark may have added the path of the table's own, empty directory
   */
  static SourceOptions of(Map<String, String> passed, boolean inCatalog) {
    CaseInsensitiveStringMap all = new CaseInsensitiveStringMap(passed);
    boolean mixed = all.containsKey("provider");
    boolean prefixed =
        all.containsKey("location")
            || all.keySet().stream().anyMatch(key -> key.startsWith(DECLARED));
    Map<Setting<?>, String> draw = new HashMap<>();
    Map<String, String> hadoop = new HashMap<>();
    passed.forEach(
        (name, value) -> {
          String key =
              mixed && name.startsWith(DECLARED) ? name.substring(DECLARED.length()) : name;
          Optional<Setting<?>> setting = setting(key);
          if (mixed && key.equals(name) && (prefixed || setting.isEmpty())) {
            return;
          } else if (setting.isPresent()) {
            refuseIf(
                draw.put(setting.get(), WHOLE_FLOAT.matcher(value).replaceFirst("$1")) != null,
                "wdfa was given " + setting.get().camelCase() + " under two names: drop one");
          } else if (key.contains(".")) {
            hadoop.put(key, value);
          } else {
            refuseIf(
                key.equalsIgnoreCase("paths"),
                "wdfa reads one table at a time: give a job array's parent directory, or load each"
                    + " table and take their union");
            refuseIf(
                !key.equalsIgnoreCase("path"),
                "wdfa has no option '"
                    + key
                    + "': use "
                    + RecipeSettings.draw().stream().map(Setting::camelCase).toList());
          }
        });
    String path = requireNonNullElse(all.get("path"), "");
    refuseIf(
        !draw.isEmpty() && !path.isEmpty() && !inCatalog && (!mixed || all.containsKey("location")),
        "wdfa was given both the path "
            + path
            + " and the options of an automaton that is not stored: drop one or the other");
    return new SourceOptions(
        Settings.read(RecipeSettings.draw(), setting -> Optional.ofNullable(draw.get(setting))),
        path,
        hadoop);
  }

  private static Optional<Setting<?>> setting(String key) {
    return RecipeSettings.draw().stream()
        .filter(
            setting ->
                setting.options().stream()
                    .anyMatch(
                        option ->
                            option.replace("-", "").equalsIgnoreCase(key.replaceAll("[-_]", ""))))
        .findFirst();
  }

  /** Opens the table, or prepares the draw. */
  ScanPlanner open() {
    // The session's own settings, such as credentials, are added to the application's.
    Configuration conf = HadoopSettings.of(SparkSession.active());
    hadoop.forEach(conf::set);
    Storage storage = new Storage(conf);
    try {
      if (draw.isEmpty() && !path.isEmpty()) {
        return new TablePlanner(StoredTable.open(storage, path).checked(), storage);
      }
      refuseIf(
          !path.isEmpty() && !storage.visibleFiles(storage.resolve(path)).isEmpty(),
          "the table has both the options of an automaton that is not stored, and files at "
              + path
              + ": create it with one or the other");
      return new SeededPlanner(
          new RecipeParser(draw, RecipeParser.Syntax.SQL).requireFamily().single());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
