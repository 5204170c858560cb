package org.wdfagen.job.spark.source;

import java.util.Locale;
import java.util.function.LongConsumer;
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
import org.wdfagen.job.spark.task.ProgressCounter;

/** Fills Spark's column batches with a partition's edges. */
record WdfaReaders(StructType schema, long limit, ProgressCounter progress)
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
    private final LongConsumer report = progress.open();
    private final EdgeCursor cursor;
    private final OnHeapColumnVector[] vectors = OnHeapColumnVector.allocateColumns(BATCH, schema);
    private final ColumnarBatch columns = new ColumnarBatch(vectors);
    private final EdgeBatch batch = new EdgeBatch(BATCH);

    private long given;

    ColumnReader(Selection selection) {
      cursor = selection.open();
    }

    @Override
    public boolean next() {
      if (given >= limit || !cursor.next(batch)) {
        return false;
      }
      given += batch.size();
      report.accept(batch.size());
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
