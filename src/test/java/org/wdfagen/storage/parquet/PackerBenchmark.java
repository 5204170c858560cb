package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.SeededAutomaton;

/** Nanoseconds to pack a value, on a batch at m = 32n and σ = 128. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(EdgeBatch.DEFAULT_CAPACITY)
@State(Scope.Thread)
public class PackerBenchmark {
  private final EdgeBatch batch = new EdgeBatch();
  private final EdgeBatch gapped = new EdgeBatch().acceptingGaps();
  private final DeltaPacker packer = new DeltaPacker();
  private final GapPacker gapPacker = new GapPacker();
  private final byte[] page = new byte[DeltaPacker.maxBytes(batch.capacity(), Long.SIZE)];
  private final ValuesWriter library =
      new DeltaBinaryPackingValuesWriterForLong(
          page.length, page.length, new HeapByteBufferAllocator());

  private final HuffmanFrames frames = new HuffmanFrames();
  private final EntropyCoder coder = new EntropyCoder();

  @Setup
  public void draw() {
    SeededAutomaton.of(1_000_000, 32_000_000, 128, 1).edges().next(batch);
    SeededAutomaton.of(1_000_000, 32_000_000, 128, 1).edges().next(gapped);
  }

  @Benchmark
  public int sources() {
    return packer.pack(batch.srcs(), batch.size(), 1, DeltaPacker.TIGHT, page, 0);
  }

  @Benchmark
  public int sourcesFromGaps() {
    return gapPacker.pack(0, gapped.gaps().bytes(), gapped.size(), 1, DeltaPacker.TIGHT, page, 0);
  }

  @Benchmark
  public long zstdByOurCode() {
    return frames.compress(gapped.gaps().bytes(), 0, gapped.size()).orElseThrow().size();
  }

  @Benchmark
  public long zstdByTheLibrary() throws IOException {
    return coder.compress(BytesInput.from(gapped.gaps().bytes(), 0, gapped.size())).size();
  }

  @Benchmark
  public int targetsFromBits() {
    return DeltaPacker.packSteps(1, batch.steps().bits(), batch.size(), page, 0);
  }

  @Benchmark
  public long sourcesByParquetJava() {
    library.reset();
    for (long src : batch.srcs()) {
      library.writeLong(src);
    }
    return library.getBytes().size();
  }
}
