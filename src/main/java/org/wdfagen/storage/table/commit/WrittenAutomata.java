package org.wdfagen.storage.table.commit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.table.manifest.StoredFile;

/**
 * What has been written for consecutive automata.
 *
 * @param storedSizes the sizes of those that are resized, in order
 * @param files by their paths from the work directory. Those of each table are in the order of
 *     their rows.
 */
public record WrittenAutomata(List<Catalog.StoredSize> storedSizes, List<StoredFile> files)
    implements Serializable {
  /** An empty one, to which the writer adds. */
  public WrittenAutomata() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /** Notes the size at which an automaton has come out, and returns its stored recipe. */
  public Recipe addAutomaton(Recipe asked, Optional<Graph> graph) {
    Catalog.StoredSize size = Catalog.StoredSize.of(graph);
    if (asked.isResized()) {
      storedSizes.add(size);
    }
    return size.of(asked);
  }

  /** Adds files that lie in a directory, or in the work directory itself for "". */
  public void addFiles(String directory, List<StoredFile> more) {
    more.forEach(file -> files.add(directory.isEmpty() ? file : file.under(directory)));
  }
}
