package org.wdfagen.job.spark.source;

import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.wdfagen.automaton.Drawn;

/** A seeded automaton as a table. */
record WdfaTable(Drawn automaton) implements SupportsRead {
  @Override
  public String name() {
    return "wdfa(" + automaton.sizes() + ")";
  }

  // Spark 3.5 has no default for this method.
  @SuppressWarnings("deprecation")
  @Override
  public StructType schema() {
    return WdfaReaders.ALL_COLUMNS;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new WdfaScanBuilder(automaton);
  }
}
