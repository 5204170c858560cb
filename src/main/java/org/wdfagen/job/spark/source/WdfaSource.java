package org.wdfagen.job.spark.source;

import java.util.HashMap;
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
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.recipe.ConnectedDraw;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;

/** The entry point of {@code USING wdfa}. Its options are in docs/sql.md. */
@Internal
public final class WdfaSource implements TableProvider, DataSourceRegister {

  private static final String UNUSED = "allowUnusedLabels";
  private static final List<String> OPTIONS =
      List.of("n", "m", "sigma", "seed", "sampler", UNUSED, "model", "repeats", "connected");

  /** What Spark's catalog adds to the options of a table that is made by CREATE TABLE. */
  private static final Pattern SPARKS_OWN =
      Pattern.compile(
          "(?i)owner|provider|location|path|comment|collation|external|is_managed_location|table_type|transient_lastDdlTime|(option|spark)\\..*");

  /** The options that name an automaton. */
  public static Map<String, String> options(Parameters family, long seed, Sampler sampler) {
    Sizes sizes = family.sizes();
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "n",
                Long.toString(sizes.n()),
                "m",
                Long.toString(sizes.m()),
                "sigma",
                Integer.toString(sizes.sigma()),
                "seed",
                Long.toString(seed),
                "sampler",
                sampler.toString(),
                UNUSED,
                Boolean.toString(sizes.allowUnusedLabels()),
                "model",
                family.model().name()));
    if (family.repeats() != Parameters.ANY) {
      options.put("repeats", Long.toString(family.repeats()));
    }
    return options;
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
    for (String key : options.keySet()) {
      if (OPTIONS.stream().noneMatch(key::equalsIgnoreCase) && !SPARKS_OWN.matcher(key).matches()) {
        throw new UsageException("wdfa has no option '" + key + "': use " + OPTIONS);
      }
    }
    Model model = Models.named(options.getOrDefault("model", Models.DFA.name()));
    long n = Numbers.count(required(options, "n"));
    long m =
        model.isTree() && !options.containsKey("m") ? n - 1 : Numbers.count(required(options, "m"));
    Sizes sizes =
        new Sizes(
            n,
            m,
            Family.checkedSigma(Numbers.count(options.getOrDefault("sigma", "128"))),
            options.getBoolean(UNUSED, false));
    Parameters family =
        new Parameters(
                model,
                sizes,
                options.containsKey("repeats")
                    ? Numbers.count(options.get("repeats"))
                    : Parameters.ANY)
            .checked();
    Recipe recipe =
        Recipe.of(family)
            .connected(
                ConnectedDraw.tries(
                    family, options.getBoolean("connected", false), Optional.empty()));
    recipe.plan();
    recipe.checkFits();
    Sampler sampler = Sampler.named(options.getOrDefault("sampler", Sampler.TUNED.toString()));
    return new WdfaTable(
        recipe.draw(
            Numbers.seed(required(options, "seed")),
            sampler,
            OrderedTasks.allCores(),
            Monitor.SILENT));
  }

  private static String required(CaseInsensitiveStringMap options, String key) {
    String value = options.get(key);
    if (value == null) {
      throw new UsageException(
          "wdfa needs the option " + key + ": write OPTIONS (n 5, m 6, sigma 2, seed 1)");
    }
    return value;
  }
}
