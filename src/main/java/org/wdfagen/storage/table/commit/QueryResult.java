package org.wdfagen.storage.table.commit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.util.text.Json;
import org.wdfagen.util.text.Units;

/**
 * A directory that holds the result of a query, in files that Spark names and the manifest lists.
 */
public final class QueryResult {

  /** Matches the file names of a run that may have ended before it wrote the manifest. */
  static final Pattern FILE_NAME = Pattern.compile("part-\\d+-[0-9a-f-]{36}-c\\d+\\.[\\w.]+");

  private QueryResult() {}

  /**
   * Adds the manifest to the files that Spark has written, publishes them, and returns a summary
   * for the user.
   */
  public static String publish(Destination destination, String query, String format)
      throws IOException {
    SortedMap<String, Long> sizes = destination.newFiles();
    if (sizes.isEmpty()) {
      throw Destination.notShared("files");
    }
    ObjectNode manifest =
        Manifest.versioned(3)
            .put("kind", Manifest.RESULT_KIND)
            .put("query", query)
            .put("fileFormat", format);
    ArrayNode files = manifest.putArray("files");
    sizes.forEach((name, bytes) -> files.addObject().put("name", name).put("bytes", bytes));
    destination.publish(sizes, Json.toBytes(manifest));
    return Units.count(sizes.size(), format + " file", format + " files")
        + ", "
        + Units.bytes((double) sizes.values().stream().mapToLong(Long::longValue).sum())
        + ", to "
        + Storage.show(destination.path);
  }

  /** The files that a directory's manifest lists, if it is that of a result. */
  static Set<String> listedFiles(Storage storage, Path directory) throws IOException {
    return Manifest.tree(storage, directory)
        .filter(root -> root.path("kind").asText().equals(Manifest.RESULT_KIND))
        .map(root -> Set.copyOf(root.path("files").findValuesAsText("name")))
        .orElse(Set.of());
  }
}
