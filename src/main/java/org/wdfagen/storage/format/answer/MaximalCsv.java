package org.wdfagen.storage.format.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntFunction;
import org.wdfagen.analysis.search.MaximalSearch;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.util.text.Monitor;

/** The CSV of maximal matches, with the column "name" if it is wanted. */
public record MaximalCsv(boolean named) {
  public byte[] header() {
    return ("id,start,end,count,from,to" + (named ? ",name\n" : "\n")).getBytes(UTF_8);
  }

  /**
   * The rows of a batch, whose first pattern has a given id. A function gives the name for an index
   * in the batch.
   */
  public byte[] rows(List<MaximalSearch.Row> rows, long firstId, IntFunction<String> name) {
    ByteBuilder text = new ByteBuilder();
    for (MaximalSearch.Row row : rows) {
      text.appendDecimal(firstId + row.pattern(), ',');
      text.appendDecimal(row.start(), ',');
      text.appendDecimal(row.end(), ',');
      text.appendDecimal(row.to() - row.from(), ',');
      text.appendDecimal(row.from(), ',');
      text.appendDecimal(row.to(), named ? ',' : '\n');
      if (named) {
        text.append(Quoting.csv(name.apply(row.pattern())), '\n');
      }
    }
    return text.toByteArray();
  }

  /** Draws a workload with every core, and writes the maximal matches of its patterns. */
  public static void write(
      PatternSampler sampler, long minLength, OutputStream out, Monitor monitor)
      throws IOException {
    MaximalCsv csv = new MaximalCsv(false);
    out.write(csv.header());
    new PatternBatches(
            sampler.workload().number(),
            sampler.index().maximalBatchSize(sampler.workload().length()))
        .write(
            "finding maximal matches",
            ids ->
                new byte[][] {
                  csv.rows(sampler.maximalMatches(ids, minLength), ids.from(), any -> "")
                },
            List.of(out),
            monitor);
  }
}
