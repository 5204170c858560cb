package org.wdfagen.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.wdfagen.automaton.Family;
import org.wdfagen.parquet.ColumnFile;
import org.wdfagen.parquet.ColumnFileReader;
import org.wdfagen.parquet.PageFormat;

/** The table {@code automata}: each automaton's sizes, and the seed that gives it alone. */
final class AutomataTable {
  static final String NAME = "automata";
  private static final List<String> COLUMNS = List.of("automaton", "n", "m", "sigma", "seed");
  private static final int PAGE_ROWS = 1 << 14;

  private AutomataTable() {}

  /** Writes the table from the driver, which spares a corpus the start of Spark SQL. */
  static void write(Storage storage, Path corpus, Contents contents) throws IOException {
    Path path = file(corpus);
    PageFormat format = new PageFormat(PageFormat.Encoding.PLAIN, contents.format().compression());
    long size = contents.series().size();
    try (ColumnFile file =
        new ColumnFile(storage.fs(path).create(path), COLUMNS, format, storage.conf(path))) {
      long[][] page = new long[COLUMNS.size()][PAGE_ROWS];
      for (long first = 0; first < size; first += PAGE_ROWS) {
        int count = (int) Math.min(PAGE_ROWS, size - first);
        for (int i = 0; i < count; i++) {
          Row row = row(contents, first + i);
          for (int column = 0; column < page.length; column++) {
            page[column][i] = ((Number) row.get(column)).longValue();
          }
        }
        file.addPages(page, count);
      }
      file.finish();
    }
  }

  /** Whether the stored table holds just the rows that the contents call for. */
  static boolean matches(Storage storage, Path corpus, Contents contents) throws IOException {
    Path path = file(corpus);
    if (!storage.visibleFiles(path.getParent()).keySet().equals(Set.of(path.getName()))) {
      return false;
    }
    try (ColumnFileReader file = ColumnFileReader.open(path, COLUMNS, storage.conf(path))) {
      long id = 0;
      for (; file.available() > 0 && id < contents.series().size(); id++) {
        Row row = row(contents, id);
        for (int column = 0; column < COLUMNS.size(); column++) {
          if (file.value(COLUMNS.get(column)) != ((Number) row.get(column)).longValue()) {
            return false;
          }
        }
        file.advance(1);
      }
      return id == contents.series().size() && file.available() == 0;
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  private static Path file(Path corpus) {
    return new Path(new Path(corpus, NAME), StoredFile.name(OptionalInt.empty(), 0, ""));
  }

  /** The same rows, computed when they are queried. */
  static Dataset<Row> of(Cluster cluster, Contents contents) {
    StructType schema = new StructType();
    for (String column : COLUMNS) {
      schema =
          schema.add(
              column, column.equals("sigma") ? DataTypes.IntegerType : DataTypes.LongType, false);
    }
    JavaRDD<Row> rows =
        cluster
            .context()
            .parallelize(List.of(contents.series().size()), 1)
            .flatMap(
                size -> LongStream.range(0, size).mapToObj(id -> row(contents, id)).iterator());
    return cluster.sql().createDataFrame(rows, schema);
  }

  private static Row row(Contents contents, long id) {
    Family family = contents.family(id);
    return RowFactory.create(
        id, family.n(), family.m(), family.sigma(), contents.series().seedOf(id));
  }
}
