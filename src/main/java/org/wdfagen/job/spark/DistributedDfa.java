package org.wdfagen.job.spark;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Search;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.OrderedCounter;
import org.wdfagen.job.report.SelfCounting;
import org.wdfagen.job.spark.shuffle.BlockShuffle;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.task.CachedBroadcast;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.JavaSerialization;
import org.wdfagen.sequence.debruijn.Bucket;
import org.wdfagen.sequence.debruijn.BucketAssembler;
import org.wdfagen.sequence.debruijn.EntryLayout;
import org.wdfagen.sequence.debruijn.LabelColumn;
import org.wdfagen.sequence.debruijn.PartitionEdges;
import org.wdfagen.sequence.debruijn.PartitionOffsets;
import org.wdfagen.util.Iterators;
import org.wdfagen.util.io.Heap;
import scala.Tuple2;

/**
 * A de Bruijn automaton that lies on the executors' disks. It can be read until its application
 * ends.
 */
record DistributedDfa(
    Cluster cluster, CachedBroadcast<PartitionOffsets> shared, StoredBuckets buckets)
    implements Edges, TaskEdges, SelfCounting {
  /**
   * The automaton in the driver's heap, and then the pages in which it goes back to the executors.
   */
  private static final int HEAP_PER_EDGE = 8;

  /** Runs the job that links and stores the buckets. */
  static DistributedDfa store(Cluster cluster, JavaRDD<Bucket> linked, EntryLayout layout) {
    StoredBuckets buckets = StoredBuckets.of(linked);
    PartitionOffsets index =
        new PartitionOffsets(
            cluster
                .jobs()
                .collect(
                    "sorting the k-mers",
                    buckets.map(DistributedDfa::total),
                    PartitionEdges.Counts.class),
            layout);
    return new DistributedDfa(
        cluster, cluster.broadcasts().shareCached(index, PartitionOffsets.class), buckets);
  }

  private static Iterator<byte[]> total(Iterator<Bucket> part) {
    Bucket last = part.next();
    while (part.hasNext()) {
      last = part.next();
    }
    return List.of(JavaSerialization.toBytes(last.total())).iterator();
  }

  PartitionOffsets index() {
    return shared.get();
  }

  @Override
  public Sizes sizes() {
    return index().sizes();
  }

  @Override
  public Edges inOneProcess() {
    refuseIf(
        sizes().m() >= Heap.MAX_ARRAY,
        "that step needs the automaton in one heap, which holds fewer than 2^31 edges ("
            + sizes()
            + "): leave the step out, or use fewer sequences");
    Heap.require(
        HEAP_PER_EDGE * sizes().m(), "taking an automaton with " + sizes() + " to the driver");
    BucketAssembler whole = new BucketAssembler(index());
    for (int part = 0; part < index().parts(); part++) {
      StoredBuckets.unpack(fetch(buckets.blocks(), part)).forEachRemaining(whole::add);
    }
    return whole.finish();
  }

  /** Streams edges to the driver, with a job for each segment. */
  @Override
  public EdgeCursor edges(EdgeRange range) {
    if (sizes().check(range).isEmpty()) {
      return batch -> false;
    }
    PartitionOffsets index = index();
    CachedBroadcast<PartitionOffsets> sent = shared;
    return Cursors.concat(
        index.segmentAt(range.from()),
        index.segmentAt(range.to() - 1) + 1L,
        segment -> {
          int letter = (int) (segment / index.parts());
          JavaRDD<byte[]> columns =
              buckets.map(
                  own ->
                      Iterators.map(
                          own,
                          bucket ->
                              JavaSerialization.toBytes(sent.get().columns(bucket).get(letter))));
          return open(fetch(columns, (int) (segment % index.parts())), range);
        });
  }

  /** Only whole columns move, so no edge is sorted again. */
  @Override
  public <R extends Serializable> List<R> run(
      String name, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type) {
    long[] starts = ranges.stream().mapToLong(EdgeRange::from).toArray();
    EdgeRange all = new EdgeRange(starts[0], ranges.get(starts.length - 1).to());
    return cluster
        .jobs()
        .runOn(
            name,
            BlockShuffle.sorted(
                columns()
                    .flatMapToPair(column -> copies(column, column.edges().intersect(all), starts)),
                starts),
            i -> {
              EdgeRange range = ranges.get(i);
              RowTask<R> own = work.apply(i);
              return (received, progress) -> own.run(open(received, range), progress);
            },
            type);
  }

  /**
   * A column for each range that has some of its wanted edges, under the number of the first of
   * those.
   */
  private static Iterator<Tuple2<Long, byte[]>> copies(
      LabelColumn column, EdgeRange wanted, long[] starts) {
    byte[] block = JavaSerialization.toBytes(column);
    int next = (int) Search.first(0, starts.length, i -> starts[(int) i] > wanted.from());
    return LongStream.concat(
            LongStream.of(wanted.from()), Arrays.stream(starts, next, starts.length))
        .takeWhile(start -> start < wanted.to())
        .mapToObj(start -> new Tuple2<>(start, block))
        .iterator();
  }

  /** The edges in a stream for each part. */
  @Override
  public EdgeParts parts() {
    return new EdgeParts(
        columns()
            .mapPartitions(
                own ->
                    List.of(Cursors.concat(() -> own.hasNext() ? own.next().open() : null))
                        .iterator()));
  }

  @Override
  public EdgeStatistics statistics() {
    CachedBroadcast<PartitionOffsets> sent = shared;
    EdgeStatistics totals = new EdgeStatistics();
    cluster
        .jobs()
        .runOn(
            "stats of " + sizes().m() + " edges",
            buckets.blocks(),
            part ->
                (received, progress) -> count(sent.get(), StoredBuckets.unpack(received), progress),
            EdgeStatistics.class)
        .forEach(totals::add);
    return totals;
  }

  private JavaRDD<LabelColumn> columns() {
    CachedBroadcast<PartitionOffsets> sent = shared;
    return buckets.map(
        own -> Iterators.flatten(own, bucket -> sent.get().columns(bucket).iterator()));
  }

  private Iterator<byte[]> fetch(JavaRDD<byte[]> blocks, int part) {
    return cluster
        .jobs()
        .job("read the automaton", () -> blocks.collectPartitions(new int[] {part}))[0]
        .iterator();
  }

  private static EdgeStatistics count(
      PartitionOffsets index, Iterator<Bucket> buckets, LongConsumer progress) {
    EdgeStatistics counted = new EdgeStatistics();
    buckets.forEachRemaining(
        bucket -> {
          List<EdgeCursor> streams = new ArrayList<>();
          for (LabelColumn column : index.columns(bucket)) {
            column.edgeBefore().map(DistributedDfa::alone).ifPresent(streams::add);
            streams.add(column.open());
          }
          EdgeStatistics own = new EdgeStatistics();
          new OrderedCounter(own, progress)
              .addClosedWindow(
                  Cursors.concat(0, streams.size(), i -> streams.get((int) i)),
                  index.statesOf(bucket));
          counted.add(own);
        });
    return counted;
  }

  private static EdgeCursor alone(Edge edge) {
    boolean[] given = {false};
    return batch -> {
      batch.reset(0);
      batch.add(edge.src(), edge.label(), edge.dst());
      given[0] = !given[0];
      return given[0];
    };
  }

  /** The edges of some serialized columns that lie in a range. */
  private static EdgeCursor open(Iterator<byte[]> columns, EdgeRange range) {
    return Cursors.concat(
        () ->
            columns.hasNext()
                ? JavaSerialization.fromBytes(columns.next(), LabelColumn.class).open(range)
                : null);
  }
}
