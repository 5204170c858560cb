package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.shuffle.BlockShuffle;
import org.wdfagen.job.spark.shuffle.ShuffleBlock;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.JavaSerialization;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.StageProgress;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.TextSample;
import org.wdfagen.sequence.debruijn.Bucket;
import org.wdfagen.sequence.debruijn.DiskBuckets;
import org.wdfagen.sequence.debruijn.EntryLayout;
import org.wdfagen.sequence.debruijn.KmerPartitioner;
import org.wdfagen.sequence.debruijn.KmerSet;
import org.wdfagen.sequence.debruijn.PartitionEdges;
import org.wdfagen.sequence.debruijn.SortBuffer;
import org.wdfagen.sequence.debruijn.SortedEntries;
import org.wdfagen.sequence.pangenome.SimulatedText;
import org.wdfagen.util.Iterators;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/**
 * Builds a de Bruijn automaton in Spark tasks, by the steps of {@code sequence.debruijn}. Scanning
 * tasks merge equal entries and shuffle them to parts. A task sorts and links each part, and the
 * driver gets only their counts.
 */
public final class SequenceJob {
  /** A task holds its entries twice while it moves them, and its result. */
  private static final int HEAP_PER_WORD = 20;

  private final Cluster cluster;
  private final SequenceGraph graph;
  private final EntryLayout layout;

  SequenceJob(Cluster cluster, SequenceGraph graph, LetterCodes codes) {
    this.cluster = cluster;
    this.graph = graph;
    layout = new EntryLayout(graph, codes);
  }

  /** The graph of a pangenome, after its transforms. No text is stored. */
  public static Optional<Graph> graph(Cluster cluster, Series series, long id, Monitor monitor) {
    Recipe recipe = series.catalog().recipe(id);
    SimulatedText text = recipe.sequences(series.seedOf(id), series.sampler()).orElseThrow();
    SequencePlan plan = SequencePlan.of(cluster);
    long entries = text.expectedEntries().orElseThrow();
    int tasks = Math.min(text.parts(), plan.scanTasks(text.graph(), text.letters()));
    JavaRDD<byte[]> chunks =
        cluster
            .jobs()
            .pack(tasks, i -> new Share(text, new Span(0, text.parts()).part(i, tasks)))
            .flatMap(share -> JavaSerialization.fromBytes(share, Share.class).chunks());
    // All stretches of simulated genomes are alike, so the first few serve as a sample.
    long wanted = plan.samples(text.graph(), entries);
    long parts = Math.min(text.parts(), 1 + 4 * wanted / Math.max(1, entries / text.parts()));
    TextSample sample =
        new TextSample(text.graph(), text.letters() / text.parts() * parts / wanted);
    text.chunks(new Span(0, parts)).forEachRemaining(sample::add);
    Graph built =
        new SequenceJob(cluster, text.graph(), text.codes())
            .build(chunks, text.letters(), entries, List.of(sample.toChunk()), monitor);
    return recipe.transforms().apply(built, series.seedOf(id), monitor);
  }

  private record Share(SimulatedText text, Span parts) implements Serializable {
    Iterator<byte[]> chunks() {
      return text.chunks(parts);
    }
  }

  static void closeWithTask(AutoCloseable resource) {
    TaskContext.get()
        .addTaskCompletionListener(
            (TaskCompletionListener)
                task -> {
                  try {
                    resource.close();
                  } catch (Exception e) {
                    throw new IllegalStateException(e);
                  }
                });
  }

  /**
   * Runs the stages.
   *
   * @param letters about the length of all chunks
   * @param entries at most about how many distinct entries they give
   */
  Graph build(
      JavaRDD<byte[]> chunks, long letters, long entries, List<byte[]> sample, Monitor monitor) {
    SequencePlan plan = SequencePlan.of(cluster);
    SortBuffer sampled = new SortBuffer(layout, false);
    sampled.scan(sample.iterator(), Long.MAX_VALUE, false);
    KmerPartitioner partitioner =
        new KmerPartitioner(sampled, plan.partitions(entries * layout.width()));
    int parts = partitioner.buckets();
    long most = Math.max(1, plan.taskWords() / layout.width());
    boolean cuts = plan.cutsOnDisk(entries * layout.width());
    Function<ProgressCounter, Work> work =
        progress -> new Work(layout, partitioner, most, cuts, progress);
    JavaRDD<byte[]> blocks =
        BlockShuffle.run(
                cluster,
                "listing the k-mers",
                letters,
                parts,
                progress -> chunks.mapPartitions(work.apply(progress)::scanText))
            .received();
    JavaRDD<byte[]> all =
        !layout.isSet()
            ? blocks
            : blocks.zipPartitions(
                BlockShuffle.run(
                        cluster,
                        "padding the k-mers",
                        parts,
                        parts,
                        progress -> blocks.mapPartitions(work.apply(progress)::pad))
                    .received(),
                (own, more) -> Iterators.flatten(List.of(own, more).iterator(), each -> each));
    DistributedDfa automaton;
    try (StageProgress stage = cluster.jobs().stage("sorting the k-mers", parts)) {
      automaton =
          DistributedDfa.store(
              cluster,
              all.mapPartitionsWithIndex(work.apply(stage.counter())::link, false),
              layout);
    }
    if (layout.isSet()) {
      monitor.say("the set has " + automaton.index().describeSet());
    }
    return Graph.of(automaton, graph.traits()).with(automaton.index().labels());
  }

  /**
   * What the tasks do. They hold about {@code most} entries, and cut a larger part on their disks
   * if {@code cuts} is set.
   */
  private record Work(
      EntryLayout layout,
      KmerPartitioner partitioner,
      long most,
      boolean cuts,
      ProgressCounter progress)
      implements Serializable {
    Iterator<ShuffleBlock> scanText(Iterator<byte[]> chunks) {
      reserveHeap();
      return scan(chunks, false, progress.reporter());
    }

    Iterator<ShuffleBlock> pad(Iterator<byte[]> blocks) {
      return scan(
          Iterators.flatten(sortedBuckets(blocks), sorted -> KmerSet.unentered(sorted).iterator()),
          true,
          amount -> {});
    }

    Iterator<Bucket> link(int part, Iterator<byte[]> blocks) {
      PartitionEdges.Counts[] before = {PartitionEdges.Counts.none(layout.sigma())};
      return Iterators.map(
          sortedBuckets(blocks),
          sorted -> {
            Bucket bucket =
                new Bucket(
                    part,
                    before[0],
                    PartitionEdges.of(sorted, part == 0 && before[0].states() == 0));
            before[0] = bucket.total();
            return bucket;
          });
    }

    private Iterator<ShuffleBlock> scan(
        Iterator<byte[]> chunks, boolean padding, LongConsumer done) {
      SortBuffer buffer = new SortBuffer(layout, false);
      Iterator<SortBuffer> buffers =
          Iterators.of(
              () -> {
                if (!chunks.hasNext()) {
                  return null;
                }
                done.accept(buffer.scan(chunks, most, padding));
                buffer.shrink();
                return buffer;
              });
      return Iterators.map(
          Iterators.flatten(buffers, partitioner::split),
          block -> new ShuffleBlock(block.bucket(), block.bytes()));
    }

    /** Each bucket is sorted when it is reached. There is at least one. */
    private Iterator<SortedEntries> sortedBuckets(Iterator<byte[]> blocks) {
      reserveHeap();
      DiskBuckets disk = new DiskBuckets(layout, most);
      closeWithTask(disk);
      LongConsumer done = progress.reporter();
      Iterator<Iterator<byte[]>> buckets = (cuts ? disk.cut(blocks) : List.of(blocks)).iterator();
      return Iterators.map(
          buckets,
          bucket -> {
            SortedEntries sorted = new SortedEntries(layout);
            SortBuffer buffer = new SortBuffer(layout, false);
            while (bucket.hasNext()) {
              KmerPartitioner.receive(
                  bucket,
                  sorted.size() == 0 ? most + most / 4 : Math.max(most, sorted.size()) / 2 + 1,
                  buffer);
              sorted.add(buffer, !bucket.hasNext());
              done.accept(0);
            }
            done.accept(buckets.hasNext() ? 0 : 1);
            return sorted;
          });
    }

    /** The tasks of an executor share its heap, so each waits until its entries fit. */
    private void reserveHeap() {
      closeWithTask(Heap.reserve(most * layout.width() * HEAP_PER_WORD));
    }
  }
}
