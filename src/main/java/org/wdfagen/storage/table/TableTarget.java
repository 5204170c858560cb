package org.wdfagen.storage.table;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.OptionalLong;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.parquet.PageFormat;

/**
 * Where and how the user wants a table.
 *
 * @param path any Hadoop path
 * @param overwrite whether a table there may be replaced
 * @param partitions the number of even ranges, or none for the default
 * @param byLabel whether files lie in {@code label=J} directories
 * @param format the encoding of the pages
 */
@Internal
public record TableTarget(
    String path, boolean overwrite, OptionalLong partitions, boolean byLabel, PageFormat format) {
  private static final int MAX_LABEL_DIRECTORIES = 1 << 16;

  /** Refuses an alphabet that would take too many directories. */
  public void checkLabels(Sizes sizes) {
    refuseIf(
        byLabel && sizes.sigma() > MAX_LABEL_DIRECTORIES,
        "that would be over "
            + MAX_LABEL_DIRECTORIES
            + " directories: drop --partition-by-label, since statistics prune labels too");
  }

  /** The contents of a series in this layout, if they can be written so. */
  public TableSpec contents(Series series, boolean counted) {
    refuseIf(
        byLabel && counted,
        "label directories hold one automaton: drop --count or --partition-by-label");
    checkLabels(series.catalog().recipe(0).sizes());
    return TableSpec.of(
        series, counted ? TableSpec.Kind.COUNTED : TableSpec.Kind.SINGLE, byLabel, format);
  }
}
