package org.wdfagen.storage.table.manifest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.util.text.Json;

/** The names and the manifest of a Parquet table of patterns, inside a corpus or on its own. */
public final class PatternTable {
  /** Its directory in a corpus, its view in SQL, and the kind in its own manifest. */
  public static final String NAME = "patterns";

  /** The directory and the view of the maximal matches of a corpus's patterns. */
  public static final String MAXIMAL = "maximal";

  /** The field of a corpus's manifest that lists its files. */
  public static final String FILES_FIELD = "patternFiles";

  /** The field of a family that holds the settings from which its rows are made. */
  static final String SETTINGS_FIELD = "patterns";

  static final List<Setting<?>> SETTINGS = OutputSettings.OF_PATTERNS;

  private PatternTable() {}

  /** The number of rows that a corpus has for each automaton of a stored recipe. */
  public static long rowsOf(Recipe stored) {
    return stored.sizes().m() == 0
        ? 0
        : PatternSettings.of(stored).map(Workload::number).orElse(0L);
  }

  /** True if a directory holds such a table on its own. */
  public static boolean isAt(Storage storage, String directory) throws IOException {
    return Manifest.kindAt(storage, directory).equals(Optional.of(NAME));
  }

  /** The manifest of a table on its own. */
  public static byte[] manifest(Workload workload, List<StoredFile> files) throws IOException {
    ObjectNode root =
        Manifest.versioned(3)
            .put("kind", NAME)
            .put("number", workload.number())
            .put("length", workload.length())
            .put("patternSeed", Long.toString(workload.seed()))
            .put("fromSource", workload.fromSource());
    BigDecimal errorRate = workload.errorRate();
    return Json.toBytes(
        Manifest.withFiles(
            errorRate == null
                ? root.put("hits", workload.hits())
                : root.put("errorRate", errorRate.toPlainString()),
            "files",
            files));
  }
}
