package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.wdfagen.automaton.EdgeBatch;

/**
 * Gathers rows into full pages, so that a file's bytes do not depend on the pieces in which its
 * rows came.
 */
public final class PageFiller {
  private static final int PAGE_ROWS = EdgeBatch.DEFAULT_CAPACITY;

  /** Gives the values of some rows. */
  @FunctionalInterface
  public interface Rows {
    /**
     * Copies a column's values in {@code count} rows, from a given one on, to {@code page[at..]}.
     */
    void copy(int column, int row, long[] page, int at, int count);
  }

  private final ColumnFile file;
  private final List<String> columns;
  private final long[][] pages;
  private int size;

  /** Any of the columns that the file lacks is left out. */
  public PageFiller(ColumnFile file, List<String> columns) {
    this.file = file;
    this.columns = columns;
    pages = new long[columns.size()][0];
  }

  public void add(int count, Rows rows) throws IOException {
    for (int row = 0; row < count; ) {
      int taken = Math.min(count - row, PAGE_ROWS - size);
      for (int column = 0; column < pages.length; column++) {
        if (file.column(columns.get(column)).isPresent()) {
          pages[column] =
              size + taken > pages[column].length
                  ? Arrays.copyOf(pages[column], Math.min(PAGE_ROWS, 2 * (size + taken)))
                  : pages[column];
          rows.copy(column, row, pages[column], size, taken);
        }
      }
      row += taken;
      size += taken;
      if (size == PAGE_ROWS) {
        flush();
      }
    }
  }

  /** Writes the rows that have been gathered as a page. */
  public void flush() throws IOException {
    if (size > 0) {
      for (int i = 0; i < pages.length; i++) {
        long[] values = pages[i];
        int usualMin = columns.get(i).equals("src") || columns.get(i).equals("rank") ? 1 : 0;
        file.column(columns.get(i)).ifPresent(column -> column.add(values, size, usualMin));
      }
      file.endPages(size);
      size = 0;
    }
  }
}
