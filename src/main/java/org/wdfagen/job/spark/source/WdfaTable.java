package org.wdfagen.job.spark.source;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * A seeded automaton, or a stored table, as Spark sees it. Spark also makes one in order to drop or
 * list a catalog table, so nothing is opened before a scan.
 */
record WdfaTable(
    String name, StructType rowType, Supplier<ScanPlanner> planners, ScanListener listener)
    implements SupportsRead {
  // Spark 3.5 has no default for this method.
  @SuppressWarnings("deprecation")
  @Override
  public StructType schema() {
    return rowType;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public WdfaScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    ScanPlanner planner = planners.get();
    StructType actual = planner.rowType();
    refuseIf(
        !columns(rowType).equals(columns(actual)),
        planner.name()
            + " has the columns "
            + actual.toDDL()
            + ", not "
            + rowType.toDDL()
            + ": leave the schema out, or if the table was replaced, define it again");
    return new WdfaScanBuilder(planner, rowType, listener);
  }

  private static Set<String> columns(StructType schema) {
    return Arrays.stream(schema.fields())
        .map(field -> field.name().toLowerCase(Locale.ROOT) + " " + field.dataType())
        .collect(Collectors.toSet());
  }
}
