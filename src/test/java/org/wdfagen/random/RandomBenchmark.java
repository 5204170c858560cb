package org.wdfagen.random;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Nanoseconds for a one from each shuffler, splits included, and for a hypergeometric draw. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RandomBenchmark {
  private static final int ONES = 1 << 16;

  /** A column in which one position in {@code spacing} is a one. */
  @State(Scope.Thread)
  public static class Column {
    @Param({"4", "16", "128", "1000000"})
    public long spacing;

    final long[] positions = new long[ONES];
    final TreeCursor cursor = new TreeCursor();
    long index;

    long[] read(Shuffler shuffler) {
      cursor.seekOne(new SplitTree(new Key(1, 2), 0, index++, ONES * spacing, ONES, shuffler), 0);
      cursor.readOnes(positions, 0, ONES);
      return positions;
    }
  }

  /** A population of {@code 2^bits}. */
  @State(Scope.Thread)
  public static class Urn {
    @Param({"17", "62"})
    public int bits;

    final RandomStream random = new Key(1, 2).stream(0);
  }

  @Benchmark
  @OperationsPerInvocation(ONES)
  public long[] tunedShuffler(Column column) {
    return column.read(Shuffler.tuned());
  }

  @Benchmark
  @OperationsPerInvocation(ONES)
  public long[] hiddenShuffle(Column column) {
    return column.read(Shuffler.hidden());
  }

  @Benchmark
  public long hypergeometric(Urn urn) {
    long population = 1L << urn.bits;
    return Hypergeometric.draw(urn.random, population, population / 4, population / 2);
  }
}
