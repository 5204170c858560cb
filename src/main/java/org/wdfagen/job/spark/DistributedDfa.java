package org.wdfagen.job.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.OrderedCounter;
import org.wdfagen.job.report.SelfCounting;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.shuffle.Exchange;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.Shared;
import org.wdfagen.sequence.build.PartIndex;
import org.wdfagen.util.Iterators;
import scala.Tuple2;

/**
 * A de Bruijn automaton that lies on the executors' disks, as a block for each segment of a {@link
 * PartIndex}. It can be read until its application ends.
 *
 * @param blocks a partition for each part
 */
record DistributedDfa(Cluster cluster, PartIndex index, JavaRDD<byte[]> blocks)
    implements Edges, TaskEdges, SelfCounting {
  private static final int HEADER_BYTES = 2 * Integer.BYTES;

  /** The block for a letter's column of a part. */
  static byte[] block(int letter, int part, byte[] column) {
    return ByteBuffer.allocate(HEADER_BYTES + column.length)
        .putInt(letter)
        .putInt(part)
        .put(column)
        .array();
  }

  @Override
  public Sizes sizes() {
    return index.sizes();
  }

  /** Streams edges to the driver, with a job for each segment. */
  @Override
  public EdgeCursor edges(EdgeRange range) {
    if (sizes().check(range).isEmpty()) {
      return batch -> false;
    }
    return Cursors.concat(
        index.segmentAt(range.from()),
        index.segmentAt(range.to() - 1) + 1L,
        segment -> {
          long letter = segment / index.parts();
          JavaRDD<byte[]> column =
              blocks.filter(block -> ByteBuffer.wrap(block).getInt() == letter);
          int[] part = {(int) (segment % index.parts())};
          return open(
              index,
              cluster
                  .jobs()
                  .job("read the automaton", () -> column.collectPartitions(part))[0]
                  .get(0),
              range);
        });
  }

  /** Only whole blocks move, so no edge is sorted again. */
  @Override
  public <R extends Serializable> List<R> run(
      String name, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type) {
    Shared<PartIndex> shared = cluster.broadcasts().share(index, PartIndex.class);
    long[] starts = ranges.stream().mapToLong(EdgeRange::from).toArray();
    EdgeRange all = new EdgeRange(starts[0], ranges.get(starts.length - 1).to());
    JavaPairRDD<Long, byte[]> sent =
        blocks.mapPartitionsToPair(
            received -> {
              PartIndex own = shared.get();
              return Iterators.flatten(
                  received,
                  block -> {
                    EdgeRange edges = own.edgesOf(segment(own, block)).intersect(all);
                    return LongStream.concat(
                            LongStream.of(edges.from()),
                            Arrays.stream(starts).filter(start -> start > edges.from()))
                        .filter(start -> start < edges.to())
                        .mapToObj(start -> new Tuple2<>(start, block))
                        .iterator();
                  });
            });
    return cluster
        .jobs()
        .runOn(
            name,
            Exchange.sorted(sent, starts),
            i -> {
              EdgeRange range = ranges.get(i);
              RowTask<R> own = work.apply(i);
              return (received, progress) -> {
                PartIndex parts = shared.get();
                return own.run(
                    Cursors.concat(
                        () -> received.hasNext() ? open(parts, received.next(), range) : null),
                    progress);
              };
            },
            type);
  }

  /** The edges in a stream for each segment. */
  @Override
  public EdgeParts parts() {
    Shared<PartIndex> shared = cluster.broadcasts().share(index, PartIndex.class);
    EdgeRange all = sizes().allEdges();
    return new EdgeParts(blocks.map(block -> open(shared.get(), block, all)));
  }

  @Override
  public EdgeStatistics statistics() {
    Shared<PartIndex> shared = cluster.broadcasts().share(index, PartIndex.class);
    EdgeStatistics totals = new EdgeStatistics();
    cluster
        .jobs()
        .runOn(
            "stats of " + sizes().m() + " edges",
            blocks,
            part -> (received, progress) -> count(shared.get(), part, received, progress),
            EdgeStatistics.class)
        .forEach(totals::add);
    return totals;
  }

  private static EdgeStatistics count(
      PartIndex index, int part, Iterator<byte[]> received, LongConsumer progress) {
    SortedMap<Integer, byte[]> columns = new TreeMap<>();
    received.forEachRemaining(block -> columns.put(segment(index, block), block));
    List<EdgeCursor> streams = new ArrayList<>();
    columns.forEach(
        (segment, block) -> {
          index.edgeBefore(segment).map(DistributedDfa::alone).ifPresent(streams::add);
          streams.add(index.open(segment, block, HEADER_BYTES));
        });
    EdgeStatistics counted = new EdgeStatistics();
    OrderedCounter counter = new OrderedCounter(counted, progress);
    counter.addClosedWindow(
        Cursors.concat(0, streams.size(), i -> streams.get((int) i)), index.statesOf(part));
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

  private static int segment(PartIndex index, byte[] block) {
    ByteBuffer header = ByteBuffer.wrap(block);
    return index.segment(header.getInt(), header.getInt());
  }

  /** The edges of a block that lie in a range. */
  private static EdgeCursor open(PartIndex index, byte[] block, EdgeRange range) {
    int segment = segment(index, block);
    EdgeRange edges = index.edgesOf(segment);
    return Cursors.window(
        index.open(segment, block, HEADER_BYTES), edges.intersect(range).relativeTo(edges.from()));
  }
}
