package org.wdfagen.job.spark.source;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/** The entry point of {@code USING wdfa}. Its options are in docs/sql.md. */
@Internal
public final class WdfaSource implements TableProvider, DataSourceRegister {

  /** What Spark's catalog adds to the options of a table that is made by CREATE TABLE. */
  private static final Pattern SPARKS_OWN =
      Pattern.compile(
          "(?i)owner|provider|location|path|comment|collation|external|is_managed_location|table_type|transient_lastDdlTime|(option|spark)\\..*");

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
    return WdfaReaders.ALL_COLUMNS;
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    CaseInsensitiveStringMap options = new CaseInsensitiveStringMap(properties);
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
    Series one = new RecipeParser(given, RecipeParser.Syntax.SQL).single();
    return new WdfaTable(
        one.catalog()
            .recipe(0)
            .draw(one.seed(), one.sampler(), OrderedTasks.allCores(), Monitor.SILENT));
  }
}
