package org.wdfagen.job.spark.source;

import java.util.Iterator;
import java.util.Locale;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;

/** Fills Spark's column batches with a partition's edges, or with their count. */
record WdfaReaders(StructType schema, long limit, boolean counting)
    implements PartitionReaderFactory {
  static final StructType ALL_COLUMNS =
      new StructType()
          .add("src", DataTypes.LongType, false)
          .add("label", DataTypes.IntegerType, false)
          .add("dst", DataTypes.LongType, false);

  private static final int BATCH = 1 << 12;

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
    private final Drawn automaton;
    private final Iterator<Span> ranges;
    private final OnHeapColumnVector[] vectors = OnHeapColumnVector.allocateColumns(BATCH, schema);
    private final ColumnarBatch columns = new ColumnarBatch(vectors);
    private final EdgeBatch batch = new EdgeBatch(BATCH);
    private EdgeCursor cursor = empty -> false;
    private long given;

    ColumnReader(Selection selection) {
      automaton = selection.automaton();
      ranges = selection.ranges();
    }

    @Override
    public boolean next() {
      boolean more = counting ? given == 0 && count() : given < limit && fill();
      given += columns.numRows();
      return more;
    }

    private boolean count() {
      long count = 0;
      while (ranges.hasNext()) {
        count += ranges.next().size();
      }
      long[] terms = terms(count);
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
      while (!cursor.next(batch)) {
        if (!ranges.hasNext()) {
          return false;
        }
        cursor = automaton.edges(EdgeRange.of(ranges.next()));
      }
      for (int i = 0; i < vectors.length; i++) {
        switch (schema.fields()[i].name().toLowerCase(Locale.ROOT)) {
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
      columns.close();
    }
  }
}
