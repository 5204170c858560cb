package org.wdfagen.job.spark.source;

import java.util.Locale;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/** Fills Spark's column batches with a partition's edges, or with their count. */
record WdfaReaders(StructType schema, long limit, boolean counting)
    implements PartitionReaderFactory {
  static final StructType ALL_COLUMNS =
      new StructType()
          .add("src", DataTypes.LongType, false)
          .add("label", DataTypes.IntegerType, false)
          .add("dst", DataTypes.LongType, false);

  static final StructType NUMBERED_COLUMNS =
      new StructType()
          .add("automaton", DataTypes.LongType, false)
          .add(ALL_COLUMNS.apply("src"))
          .add(ALL_COLUMNS.apply("label"))
          .add(ALL_COLUMNS.apply("dst"));

  /** Spark updates a task's metrics for each batch, which takes as long as a thousand rows do. */
  private static final int BATCH = 1 << 14;

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return true;
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    throw new UnsupportedOperationException("wdfa is read in columnar batches");
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    return new ColumnReader((Selection) partition);
  }

  private final class ColumnReader implements PartitionReader<ColumnarBatch> {
    private final Selection selection;
    private final EdgeCursor cursor;
    private final OnHeapColumnVector[] vectors = OnHeapColumnVector.allocateColumns(BATCH, schema);
    private final ColumnarBatch columns = new ColumnarBatch(vectors);
    private final EdgeBatch batch = new EdgeBatch(BATCH);

    private long given;

    ColumnReader(Selection selection) {
      this.selection = selection;
      cursor = counting ? empty -> false : selection.open();
    }

    @Override
    public boolean next() {
      boolean more = counting ? given == 0 && count() : given < limit && fill();
      given += columns.numRows();
      return more;
    }

    private boolean count() {
      long[] terms = terms(selection.count());
      for (OnHeapColumnVector vector : vectors) {
        vector.putLongs(0, terms.length, terms, 0);
      }
      columns.setNumRows(terms.length);
      return true;
    }

    /**
     * Spark pushes {@code count(DISTINCT 1)} down as {@code count(*)}, and then sums only the
     * distinct values. So a count is given as terms whose distinct values, over all partitions, sum
     * to 1 if there is any row: a 1, and a rest that also occurs negated.
     */
    private long[] terms(long count) {
      long rest = count - 1;
      return count <= 1
          ? new long[] {count}
          : rest == 1 ? new long[] {1, 1} : new long[] {-rest, rest, rest, 1};
    }

    private boolean fill() {
      if (!cursor.next(batch)) {
        return false;
      }
      for (int i = 0; i < vectors.length; i++) {
        switch (schema.fields()[i].name().toLowerCase(Locale.ROOT)) {
          case "automaton" -> vectors[i].putLongs(0, batch.size(), batch.automaton());
          case "src" -> vectors[i].putLongs(0, batch.size(), batch.srcs(), 0);
          case "dst" -> vectors[i].putLongs(0, batch.size(), batch.dsts(), 0);
          default -> vectors[i].putInts(0, batch.size(), batch.labels(), 0);
        }
      }
      columns.setNumRows(batch.size());
      return true;
    }

    @Override
    public ColumnarBatch get() {
      return columns;
    }

    @Override
    public void close() {
      cursor.close();
      columns.close();
    }
  }
}
