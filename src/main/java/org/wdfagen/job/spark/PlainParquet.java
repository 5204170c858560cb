package org.wdfagen.job.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Vectors;
import org.wdfagen.graph.EdgeSpool;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.hadoop.Storage;

/** A Parquet edge table with no manifest, in any row order. Spark reads it. */
public final class PlainParquet {
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  /** A Parquet file starts with PAR1, or with PARE if its footer is encrypted. */
  private static final String MAGIC = "PAR";

  private final Dataset<Row> table;
  private final Dataset<Row> edges;

  /** Opens a table, and refuses one that has no integer columns src, label and dst. */
  public PlainParquet(Cluster cluster, Path path) throws IOException {
    requireParquet(cluster.storage(), path);
    table = cluster.read().parquet(path.toString());
    List<String> columns = new ArrayList<>();
    for (String name : List.of("automaton", "label", "src", "dst")) {
      // The letter case is matched here, whatever spark.sql.caseSensitive says.
      Optional<StructField> field =
          Arrays.stream(table.schema().fields())
              .filter(f -> f.name().toLowerCase(Locale.ROOT).equals(name))
              .max(Comparator.comparing(StructField::name));
      if (field.isEmpty() && name.equals("automaton")) {
        columns.add("0L AS automaton");
      } else if (field.isPresent() && isInteger(field.get().dataType())) {
        columns.add("try_cast(" + field.get().name() + " AS BIGINT) AS " + name);
      } else {
        throw new IOException(
            Storage.show(path)
                + " has no integer column "
                + name
                + ": an edge table needs src, label and dst");
      }
    }
    edges = table.selectExpr(columns.toArray(String[]::new));
  }

  /** The same for a path as a user gives it. */
  public static PlainParquet open(Cluster cluster, String path) throws IOException {
    return new PlainParquet(cluster, cluster.storage().resolve(path));
  }

  /** All columns, as they are stored. */
  public Dataset<Row> table() {
    return table;
  }

  /** The columns automaton, label, src and dst, as longs. */
  public Dataset<Row> edges() {
    return edges;
  }

  /**
   * The edges of a table that has one automaton, whatever its number, in order and with the states
   * counted from the source.
   */
  public RenamedEdges automaton(Cluster cluster, Sizes sizes, long source) {
    return RenamedEdges.sortedOnce(
        new Unsorted(cluster, this, sizes),
        (states, count) -> Vectors.add(-source, states, 0, count));
  }

  /** The edges as they are stored, which the driver reads only whole. */
  private record Unsorted(Cluster cluster, PlainParquet table, Sizes sizes)
      implements Edges, TaskEdges {
    @Override
    public EdgeCursor edges(EdgeRange all) {
      return Cursors.numbered(table.stream(), 0);
    }

    @Override
    public <R extends Serializable> List<R> run(
        String name, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type) {
      return new DistributedSort(cluster, sizes, parts()).run(name, ranges, work, type);
    }

    @Override
    public EdgeParts parts() {
      return new EdgeParts(table.streams().map(own -> Cursors.numbered(own, 0)));
    }
  }

  /** The edges of each of Spark's partitions, as they are stored. */
  public JavaRDD<EdgeCursor> streams() {
    return edges.javaRDD().mapPartitions(rows -> List.of(cursor(rows)).iterator());
  }

  /** Streams the edges to the driver, in any order. */
  public EdgeCursor stream() {
    return EdgeSpool.decode(
        streams()
            .flatMap(
                own -> {
                  List<byte[]> encoded = new ArrayList<>();
                  own.drain(new EdgeBatch(1 << 12), batch -> encoded.add(EdgeSpool.encode(batch)));
                  return encoded.iterator();
                })
            .toLocalIterator());
  }

  /** Streams rows that have the columns of {@link #edges}. */
  public static EdgeCursor cursor(Iterator<Row> rows) {
    Deque<Row> next = new ArrayDeque<>();
    return batch -> {
      batch.reset(0);
      while (batch.size() < batch.capacity() && (!next.isEmpty() || rows.hasNext())) {
        Row row = next.isEmpty() ? rows.next() : next.remove();
        if (row.anyNull() || (int) row.getLong(1) != row.getLong(1)) {
          throw new IllegalStateException(
              "the row (automaton,label,src,dst) = "
                  + row
                  + " has a null, a state beyond 63 bits or a label beyond 31");
        } else if (batch.size() > 0 && batch.automaton() != row.getLong(0)) {
          next.add(row);
          break;
        }
        batch.setAutomaton(row.getLong(0));
        batch.add(row.getLong(2), (int) row.getLong(1), row.getLong(3));
      }
      return batch.size() > 0;
    };
  }

  /** Refuses a directory of other files before Spark starts. */
  private static void requireParquet(Storage storage, Path path) throws IOException {
    Set<String> names = storage.visibleFiles(path).keySet();
    if (names.isEmpty()) {
      throw new IOException("no edge was found: " + Storage.show(path) + " holds no file");
    } else if (!storage.fs(path).getFileStatus(path).isDirectory()) {
      return;
    }
    for (String name : names) {
      try (InputStream in = storage.fs(path).open(Storage.child(path, name))) {
        if (new String(in.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC)) {
          return;
        }
      }
    }
    throw new UsageException(
        Storage.show(path)
            + " holds no Parquet file, so it is not a table: give a file in it, such as "
            + names.iterator().next());
  }

  /** Spark reads unsigned 64-bit columns as decimals. */
  private static boolean isInteger(DataType type) {
    return INTEGERS.contains(type) || (type instanceof DecimalType decimal && decimal.scale() == 0);
  }
}
