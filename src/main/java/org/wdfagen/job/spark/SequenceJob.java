package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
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
import org.wdfagen.job.spark.shuffle.Exchange;
import org.wdfagen.job.spark.shuffle.ShuffleBlock;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.JavaSerialization;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.TextSample;
import org.wdfagen.sequence.build.Borders;
import org.wdfagen.sequence.build.EntryLayout;
import org.wdfagen.sequence.build.KmerSet;
import org.wdfagen.sequence.build.LinkedPart;
import org.wdfagen.sequence.build.PartIndex;
import org.wdfagen.sequence.build.Round;
import org.wdfagen.sequence.build.SortedEntries;
import org.wdfagen.sequence.pangenome.SimulatedText;
import org.wdfagen.util.Iterators;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;

/**
 * Builds a de Bruijn automaton in Spark tasks, by the steps of {@code sequence.build}. Scanning
 * tasks merge equal entries and shuffle them to buckets. A task sorts and links each bucket, and
 * the driver gets only their counts.
 */
public final class SequenceJob {
  /** The words of the entries that a task holds at once. */
  private static final String TASK_WORDS = "spark.wdfagen.kmersPerTask";

  private static final long DEFAULT_TASK_WORDS = 1 << 21;

  /** A task holds its entries twice while it moves them, and its result. */
  private static final int HEAP_PER_WORD = 20;

  private static final int ROUNDS_PER_SCAN_TASK = 4;
  private static final int SAMPLES_PER_BUCKET = 400;

  private final Cluster cluster;
  private final SequenceGraph graph;
  private final EntryLayout layout;

  SequenceJob(Cluster cluster, SequenceGraph graph, LetterCodes codes) {
    this.cluster = cluster;
    this.graph = graph;
    layout = new EntryLayout(graph, codes);
  }

  /**
   * The graph of an automaton whose recipe {@link Recipe#isBuiltByTasks}, after its transforms. No
   * text is stored.
   */
  public static Optional<Graph> graph(Cluster cluster, Series series, long id, Monitor monitor) {
    Recipe recipe = series.catalog().recipe(id);
    SimulatedText text = recipe.sequences(series.seedOf(id), series.sampler()).orElseThrow();
    long entries = text.expectedEntries().orElseThrow();
    int tasks = Math.min(text.parts(), scanTasks(cluster, text.graph(), text.letters()));
    JavaRDD<byte[]> chunks =
        cluster
            .jobs()
            .pack(tasks, i -> new Share(text, new Span(0, text.parts()).part(i, tasks)))
            .flatMap(share -> JavaSerialization.fromBytes(share, Share.class).chunks());
    // All stretches of simulated genomes are alike, so the first few serve as a sample.
    long wanted = sampleSize(cluster, entries);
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

  /** How many tasks scan a text. Each one's output should fit Spark's own share of the heap. */
  static int scanTasks(Cluster cluster, SequenceGraph graph, long letters) {
    return tasks(
        cluster,
        letters * graph.strands() * EntryLayout.usualWidth(graph, 2) / ROUNDS_PER_SCAN_TASK);
  }

  static long sampleSize(Cluster cluster, long entries) {
    return (long) SAMPLES_PER_BUCKET * tasks(cluster, entries);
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
    Round round = new Round(layout, false);
    round.scan(sample.iterator(), Long.MAX_VALUE, false);
    SortedEntries sampled = new SortedEntries(layout);
    sampled.add(round, true);
    Borders borders = new Borders(sampled, tasks(cluster, entries * layout.width()));
    int buckets = borders.buckets();
    long most = Math.max(1, taskWords(cluster) / layout.width());
    Function<ProgressCounter, Work> work = progress -> new Work(layout, borders, most, progress);
    JavaRDD<byte[]> blocks =
        Exchange.run(
                cluster,
                "listing the k-mers",
                letters,
                buckets,
                progress -> chunks.mapPartitions(work.apply(progress)::scanText))
            .received();
    JavaRDD<byte[]> all =
        !layout.isSet()
            ? blocks
            : blocks.zipPartitions(
                Exchange.run(
                        cluster,
                        "padding the k-mers",
                        buckets,
                        buckets,
                        progress -> blocks.mapPartitions(work.apply(progress)::pad))
                    .received(),
                (own, more) -> Iterators.flatten(List.of(own, more).iterator(), each -> each));
    Exchange linked =
        Exchange.run(
            cluster,
            "sorting the k-mers",
            buckets,
            buckets,
            progress -> all.mapPartitionsWithIndex(work.apply(progress)::link, false));
    PartIndex index =
        new PartIndex(
            linked.forDriver().stream()
                .map(bytes -> JavaSerialization.fromBytes(bytes, Linked.class))
                .sorted(Comparator.comparingInt(Linked::bucket))
                .map(Linked::counts)
                .toList(),
            layout);
    if (layout.isSet()) {
      monitor.say("the set has " + index.describeSet());
    }
    return Graph.of(new DistributedDfa(cluster, index, linked.received()), graph.traits())
        .with(index.labels());
  }

  /** Enough tasks for some words, in a multiple of the cores. */
  private static int tasks(Cluster cluster, long words) {
    int cores = cluster.cores();
    return Math.toIntExact((words / taskWords(cluster) / cores + 1) * cores);
  }

  private static long taskWords(Cluster cluster) {
    return Math.max(
        1, Numbers.count(cluster.setting(TASK_WORDS).orElse(Long.toString(DEFAULT_TASK_WORDS))));
  }

  private record Linked(int bucket, LinkedPart.Counts counts) implements Serializable {}

  /** What the tasks do. They hold about {@code most} entries. */
  private record Work(EntryLayout layout, Borders borders, long most, ProgressCounter progress)
      implements Serializable {
    Iterator<ShuffleBlock> scanText(Iterator<byte[]> chunks) {
      reserveHeap();
      return scan(chunks, false, progress.reporter());
    }

    Iterator<ShuffleBlock> pad(Iterator<byte[]> blocks) {
      return scan(KmerSet.unentered(sort(blocks)).iterator(), true, amount -> {});
    }

    Iterator<ShuffleBlock> link(int bucket, Iterator<byte[]> blocks) {
      List<ShuffleBlock> result = new ArrayList<>();
      LinkedPart part = LinkedPart.of(sort(blocks), bucket == 0);
      for (int letter = 0; letter < part.columns().length; letter++) {
        result.add(
            new ShuffleBlock(bucket, DistributedDfa.block(letter, bucket, part.columns()[letter])));
      }
      result.add(
          new ShuffleBlock(
              borders.buckets(), JavaSerialization.toBytes(new Linked(bucket, part.counts()))));
      return result.iterator();
    }

    private Iterator<ShuffleBlock> scan(
        Iterator<byte[]> chunks, boolean padding, LongConsumer done) {
      Round round = new Round(layout, false);
      Iterator<Round> rounds =
          Iterators.of(
              () -> {
                if (!chunks.hasNext()) {
                  return null;
                }
                done.accept(round.scan(chunks, most, padding));
                round.shrink();
                return round;
              });
      return Iterators.map(
          Iterators.flatten(rounds, borders::split),
          block -> new ShuffleBlock(block.bucket(), block.bytes()));
    }

    private SortedEntries sort(Iterator<byte[]> blocks) {
      reserveHeap();
      LongConsumer done = progress.reporter();
      SortedEntries sorted = new SortedEntries(layout);
      Round round = new Round(layout, false);
      while (blocks.hasNext()) {
        Borders.receive(
            blocks,
            sorted.size() == 0 ? most + most / 4 : Math.max(most, sorted.size()) / 2 + 1,
            round);
        sorted.add(round, !blocks.hasNext());
        done.accept(0);
      }
      done.accept(1);
      return sorted;
    }

    /** The tasks of an executor share its heap, so each waits until its entries fit. */
    private void reserveHeap() {
      closeWithTask(Heap.reserve(most * layout.width() * HEAP_PER_WORD));
    }
  }
}
