package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.function.LongFunction;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.transform.Crossings;
import org.wdfagen.recipe.transform.Shuffle;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.write.AnswerKey;
import org.wdfagen.storage.format.write.Certificate;
import org.wdfagen.storage.format.write.FileStyle;

/** The directory {@code _order}, which Spark skips: a table's answer key, and its certificate. */
@Internal
public final class TableSidecars {
  /** The key, from the table's directory. */
  public static final String KEY = "_order/order.csv";

  /** The crossed edges. */
  public static final String CERTIFICATE = "_order/crossings.csv";

  private static final FileStyle STYLE = new FileStyle(Format.PARQUET, 0);

  private TableSidecars() {}

  /** Writes what a table's transforms have hidden, given a way to get each automaton's graph. */
  public static void write(
      Storage storage, Path directory, TableSpec contents, LongFunction<Graph> graphs)
      throws IOException {
    if (contents.kept().has(Crossings.KIND)) {
      storage.write(
          new Path(directory, CERTIFICATE),
          out -> {
            Certificate certificate = new Certificate(out, contents.numbered());
            contents
                .automataWith(Crossings.KIND)
                .forEach(
                    id ->
                        certificate.add(
                            id, graphs.apply(id).answer().crossed(), Labels.NUMBERS, STYLE));
          });
    }
    if (contents.kept().has(Shuffle.KIND)) {
      storage.write(
          new Path(directory, KEY),
          out -> {
            AnswerKey key = new AnswerKey(out, contents.numbered());
            contents
                .automataWith(Shuffle.KIND)
                .forEach(
                    id ->
                        key.add(id, contents.sizes(id).n(), contents.shuffle(id)::nameAll, STYLE));
          });
    }
  }
}
