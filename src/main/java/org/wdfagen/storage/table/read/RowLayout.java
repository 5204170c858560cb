package org.wdfagen.storage.table.read;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Search;
import org.wdfagen.storage.table.manifest.StoredFile;

/**
 * Maps each row of a table to its file. In a job array of several automata, each job holds a
 * stripe: one range of every automaton's edges. Any other table is a single stripe.
 *
 * @param stripes the stripes, in order
 * @param period the rows after which the stripes start again
 */
record RowLayout(List<Stripe> stripes, long period) implements Serializable {
  /** The files, in order, that hold a range of each period. */
  record Stripe(EdgeRange range, List<StoredFile> files) implements Serializable {}

  /** Consecutive rows of the table that lie in one file, from its row {@code offset} on. */
  record Extent(EdgeRange rows, StoredFile file, long offset) {
    long inFile(long row) {
      return row - rows.from() + offset;
    }
  }

  static RowLayout of(List<StoredFile> files) {
    return new RowLayout(
        List.of(new Stripe(new EdgeRange(0, Long.MAX_VALUE), files)), Long.MAX_VALUE);
  }

  boolean isStriped() {
    return period < Long.MAX_VALUE;
  }

  Extent extentAt(long row) {
    long turn = row / period;
    Stripe stripe = last(stripes, each -> each.range.from() <= row % period);
    long first = turn * stripe.range.size();
    long shift = turn * period + stripe.range.from() - first;
    StoredFile file = last(stripe.files, each -> each.rows().from() <= row - shift);
    EdgeRange held = file.rows().intersect(new EdgeRange(first, first + stripe.range.size()));
    return new Extent(held.relativeTo(-shift), file, held.from() - file.rows().from());
  }

  /** A layout that may lack the files that some rows do not touch. */
  RowLayout around(EdgeRange rows) {
    return isStriped()
        ? this
        : of(
            stripes.get(0).files.stream()
                .filter(file -> !file.rows().intersect(rows).isEmpty())
                .toList());
  }

  private static <T> T last(List<T> list, Predicate<T> test) {
    return list.get((int) Search.first(1, list.size(), i -> !test.test(list.get((int) i))) - 1);
  }
}
