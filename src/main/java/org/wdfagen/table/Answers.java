package org.wdfagen.table;

import java.io.IOException;
import java.util.function.LongFunction;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.format.Format;
import org.wdfagen.format.write.AnswerKey;
import org.wdfagen.format.write.FileStyle;
import org.wdfagen.graph.Graph;
import org.wdfagen.transform.Shuffle;

/** The directory {@code _order}, which Spark skips: a table's answer key. */
@Internal
public final class Answers {
  /** The key, from the table's directory. */
  public static final String KEY = "_order/order.csv";

  private static final FileStyle STYLE = new FileStyle(Format.PARQUET, 0);

  private Answers() {}

  /** Writes what a table's transforms have hidden, given a way to get each automaton's graph. */
  public static void write(
      Storage storage, Path directory, Contents contents, LongFunction<Graph> graphs)
      throws IOException {
    if (contents.kept().has(Shuffle.KIND)) {
      storage.write(
          new Path(directory, KEY),
          out -> {
            AnswerKey key = new AnswerKey(out, contents.numbered());
            contents
                .automataWith(Shuffle.KIND)
                .forEach(
                    id -> key.add(id, contents.sizes(id).n(), contents.shuffle(id)::name, STYLE));
          });
    }
  }
}
