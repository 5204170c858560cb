package org.wdfagen.spark.source;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.format.Numbers;

/** The entry point of {@code USING wdfa}. Its options are in docs/sql.md. */
@Internal
public final class WdfaSource implements TableProvider, DataSourceRegister {

  private static final String UNUSED = "allowUnusedLabels";
  private static final List<String> OPTIONS = List.of("n", "m", "sigma", "seed", "sampler", UNUSED);

  /** The options that name an automaton. */
  public static Map<String, String> options(Family family, long seed, Sampler sampler) {
    return Map.of(
        "n",
        Long.toString(family.n()),
        "m",
        Long.toString(family.m()),
        "sigma",
        Integer.toString(family.sigma()),
        "seed",
        Long.toString(seed),
        "sampler",
        sampler.toString(),
        UNUSED,
        Boolean.toString(family.allowUnusedLabels()));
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
      if (OPTIONS.stream().noneMatch(key::equalsIgnoreCase)) {
        throw new UsageException("wdfa has no option '" + key + "': use " + OPTIONS);
      }
    }
    Family family =
        new Family(
            Numbers.count(required(options, "n")),
            Numbers.count(required(options, "m")),
            Family.checkedSigma(Numbers.count(options.getOrDefault("sigma", "128"))),
            options.getBoolean(UNUSED, false));
    Sampler sampler = Sampler.named(options.getOrDefault("sampler", Sampler.TUNED.toString()));
    return new WdfaTable(
        SeededAutomaton.of(family, Numbers.seed(required(options, "seed")), sampler));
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
