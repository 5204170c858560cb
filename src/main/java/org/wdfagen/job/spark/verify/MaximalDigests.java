package org.wdfagen.job.spark.verify;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.wdfagen.analysis.search.MaximalSearch;
import org.wdfagen.random.Key;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.read.PatternTableReader;

/**
 * A sum of hashes of the maximal matches of each automaton. The stored rows are taken from it and
 * the true ones added, in any order and by any tasks, so each sum should end at 0.
 */
record MaximalDigests(Map<Long, Long> sums) implements Serializable {
  MaximalDigests() {
    this(new HashMap<>());
  }

  /** The digests of a file of a corpus, with a minus sign. */
  static MaximalDigests ofStored(Storage storage, Path file) throws IOException {
    MaximalDigests digests = new MaximalDigests();
    try (PatternTableReader rows = new PatternTableReader(storage, file)) {
      for (Group row = rows.nextRow(); row != null; row = rows.nextRow()) {
        digests.sums.merge(
            row.getLong("automaton", 0),
            -hash(
                row.getLong("id", 0),
                row.getInteger("start", 0),
                row.getInteger("end", 0),
                row.getLong("count", 0),
                row.getLong("from", 0),
                row.getLong("to", 0)),
            Long::sum);
      }
    }
    return digests;
  }

  /** Adds a true match of the pattern with an id. */
  void add(long automaton, long id, MaximalSearch.Row row) {
    sums.merge(
        automaton,
        hash(id, row.start(), row.end(), row.to() - row.from(), row.from(), row.to()),
        Long::sum);
  }

  void addAll(MaximalDigests other) {
    other.sums.forEach((automaton, sum) -> sums.merge(automaton, sum, Long::sum));
  }

  /** The automata whose stored matches are not the true ones, ascending. */
  LongStream differing() {
    return sums.entrySet().stream()
        .filter(sum -> sum.getValue() != 0)
        .mapToLong(Map.Entry::getKey)
        .sorted();
  }

  private static long hash(long id, long start, long end, long count, long from, long to) {
    Key first = Key.of(id, start, end, count);
    return Key.of(first.high(), first.low(), from, to).high();
  }
}
