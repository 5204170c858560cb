package org.wdfagen.storage.table;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.table.manifest.TableSpec;

/** How many files a table is cut into, and how large they are expected to be. Needs no Spark. */
public final class FilePlan {
  /** The driver holds a few hundred bytes for each file, and the manifest lists them all. */
  public static final int MAX_FILES = 200_000;

  private static final double TARGET_FILE_BYTES = 256e6;

  /** Dense automata take under a bit an edge, and some readers count a file's rows in 32 bits. */
  private static final double MAX_FILE_COST = 1 << 30;

  private static final double MIN_FILE_COST = 1 << 16;

  /** What starting an automaton, and each of its labels, costs when counted in edges. */
  private static final double AUTOMATON_COST = 1000;

  private static final double LABEL_COST = 50;

  /** With fewer bytes than this in a page of the default length, its header is most of the work. */
  private static final double SMALL_PAGE_BYTES = 12_000;

  private static final int LONG_PAGE_ROWS = 1 << 19;

  private FilePlan() {}

  /** The most rows in a page, for some rows of a table. */
  public static int pageRows(TableSpec spec, EdgeRange rows) {
    double pages = (double) rows.size() / EdgeBatch.DEFAULT_CAPACITY;
    return bytes(spec, rows) < SMALL_PAGE_BYTES * pages
        ? LONG_PAGE_ROWS
        : EdgeBatch.DEFAULT_CAPACITY;
  }

  /** The expected size of some rows, before compression. */
  public static double bytes(TableSpec spec, EdgeRange rows) {
    return sum(
        spec,
        rows,
        id -> spec.format().bitsPerEdge(spec.sizes(id), spec.transforms(id).shufflesStates()) / 8);
  }

  /** The default number of files: enough to use every core, and to keep files small. */
  public static long files(TableSpec spec, EdgeRange rows, int cores) {
    double cost = cost(spec, rows);
    double needed = Math.max(bytes(spec, rows) / TARGET_FILE_BYTES, cost / MAX_FILE_COST);
    long even = (long) Math.ceil(needed / cores) * cores;
    return Math.min(rows.size(), Math.max(1, Math.min(even, (long) (cost / MIN_FILE_COST))));
  }

  /** The even ranges of a table's files: as many as the user asks for, or the default. */
  public static List<EdgeRange> parts(
      TableSpec spec, EdgeRange rows, OptionalLong asked, int cores) {
    boolean takesRange =
        spec.kind() != TableSpec.Kind.CORPUS
            && spec.series()
                .catalog()
                .automata(recipe -> recipe.isResized() || !recipe.transforms().isEmpty())
                .findAny()
                .isEmpty();
    int count =
        check(
            Math.min(rows.size(), asked.orElseGet(() -> files(spec, rows, cores))),
            asked.isPresent()
                ? "lower --partitions"
                : takesRange
                    ? "split it with --range, or give --partitions " + MAX_FILES
                    : "ask for smaller or fewer automata");
    return IntStream.range(0, count).mapToObj(i -> rows.part(i, count)).toList();
  }

  /** The work of some rows, counted in edges. */
  public static double cost(TableSpec spec, EdgeRange rows) {
    return sum(
        spec,
        rows,
        id ->
            1
                + (AUTOMATON_COST + LABEL_COST * spec.sizes(id).sigma())
                    / (double) spec.sizes(id).m());
  }

  /** Refuses a number of files that the driver could not hold. */
  public static int check(long files, String fix) {
    if (files > MAX_FILES) {
      throw new UsageException(
          "the table would have %s files, and one run writes at most %s: %s"
              .formatted(files, MAX_FILES, fix));
    }
    return (int) files;
  }

  /** Sums over rows an amount that depends only on their automaton's family. */
  private static double sum(TableSpec spec, EdgeRange rows, LongToDoubleFunction perRow) {
    Catalog series = spec.stored();
    if (series.size() == 1) {
      return (double) rows.size() * perRow.applyAsDouble(0);
    }
    double sum = 0;
    for (long row = rows.from(); row < rows.to(); ) {
      long automaton = series.automatonAt(row);
      long end = Math.min(rows.to(), series.endOfEntry(automaton));
      sum += (double) (end - row) * perRow.applyAsDouble(automaton);
      row = end;
    }
    return sum;
  }
}
