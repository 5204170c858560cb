package org.wdfagen.job.spark.source;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/** The entry point of {@code USING wdfa}. Its options are in docs/sql.md. */
@Internal
public final class WdfaSource implements TableProvider, DataSourceRegister {

  /** What Spark's catalog adds to the options of a table that is made by CREATE TABLE. */
  private static final Pattern SPARKS_OWN =
      Pattern.compile(
          "(?i)owner|provider|location|path|comment|collation|external|is_managed_location|table_type|transient_lastDdlTime|(option|spark)\\..*");

  /** The table that {@link #inferSchema} opened, which Spark asks for next. */
  private @Nullable WdfaTable opened;

  /** The options that name an automaton. */
  public static Map<String, String> options(Recipe recipe, long seed, Sampler sampler) {
    return recipe
        .settings()
        .with(RecipeSettings.SEED, seed)
        .with(RecipeSettings.SAMPLER, sampler)
        .values();
  }

  @Override
  public String shortName() {
    return "wdfa";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    opened = open(options);
    return opened.rowType();
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    WdfaTable table = opened != null ? opened : open(new CaseInsensitiveStringMap(properties));
    opened = null;
    return table;
  }

  private static WdfaTable open(CaseInsensitiveStringMap options) {
    List<Setting<?>> declared = RecipeSettings.draw();
    List<String> names = declared.stream().map(Setting::camelCase).toList();
    for (String key : options.keySet()) {
      refuseIf(
          names.stream().noneMatch(key.replace("-", "")::equalsIgnoreCase)
              && !SPARKS_OWN.matcher(key).matches(),
          "wdfa has no option '" + key + "': use " + names);
    }
    Settings given =
        Settings.read(
            declared,
            setting ->
                Optional.ofNullable(
                    options.getOrDefault(setting.camelCase(), options.get(setting.key()))));
    String path = options.getOrDefault("path", options.get("location"));
    if (given.isEmpty() && path != null) {
      return stored(path);
    }
    Series one = new RecipeParser(given, RecipeParser.Syntax.SQL).single();
    return WdfaTable.of(
        one.catalog()
            .recipe(0)
            .draw(one.seed(), one.sampler(), OrderedTasks.allCores(), Monitor.SILENT));
  }

  private static WdfaTable stored(String path) {
    // The session's own settings, such as credentials, are added to the application's.
    Storage storage = new Storage(SparkSession.active().sessionState().newHadoopConf());
    try {
      return WdfaTable.of(StoredTable.open(storage, path).checked(), storage);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
