package org.wdfagen.storage.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.SidecarWriter;
import org.wdfagen.storage.format.StateStyle;

/** A table's answer key and other sidecars. They lie in a directory that Spark's readers skip. */
@Internal
public final class TableSidecars {
  static final String DIRECTORY = "_order";

  private TableSidecars() {}

  /** A sidecar's path from the table's directory. */
  public static String name(Sidecar sidecar) {
    return DIRECTORY + "/" + sidecar.name() + ".csv";
  }

  /**
   * Writes every sidecar that the table's transforms add, given a way to get each automaton's
   * graph.
   */
  static void write(Storage storage, Path directory, TableSpec spec, LongFunction<Graph> graphs)
      throws IOException {
    for (Sidecar sidecar : Transforms.allSidecars()) {
      Predicate<Recipe> hasRows =
          recipe -> recipe.transforms().sidecars().contains(sidecar) && recipe.sizes().m() > 0;
      if (spec.kept().entries().stream()
          .anyMatch(entry -> entry.recipe().transforms().sidecars().contains(sidecar))) {
        storage.write(
            new Path(directory, name(sidecar)),
            out -> {
              SidecarWriter writer = new SidecarWriter(sidecar, out, spec.numbered());
              // The key needs no graph, which could take a search to make again.
              spec.kept()
                  .automata(hasRows)
                  .forEach(
                      id ->
                          writer.add(
                              id,
                              sidecar.equals(Sidecar.ANSWER_KEY)
                                  ? spec.renaming(id)
                                      .orElseThrow()
                                      .rename(SidecarRows.identityOrder(spec.sizes(id).n()))
                                  : requireNonNull(graphs.apply(id).sidecars().get(sidecar)),
                              StateStyle.PLAIN,
                              Integer::toString));
            });
      }
    }
  }

  /**
   * True if a file has the place and the title of a sidecar. A killed run may have left it empty.
   */
  static boolean isOurs(Storage storage, FileStatus file) throws IOException {
    for (Sidecar sidecar : Transforms.allSidecars()) {
      if (file.isFile() && file.getPath().toString().endsWith("/" + name(sidecar))) {
        return file.getLen() == 0
            || OutputGuard.isOurs(storage.tree(), Storage.show(file.getPath()), sidecar::isTitleOf);
      }
    }
    return false;
  }
}
