package org.wdfagen.job.spark;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.shuffle.BlockShuffle;
import org.wdfagen.job.spark.shuffle.ShuffleBlock;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.job.spark.task.JavaSerialization;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.sequence.LetterCensus;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.TextSample;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.SequenceFiles;
import org.wdfagen.storage.reader.sequence.SequenceChunks;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.util.Iterators;
import org.wdfagen.util.text.Monitor;

/**
 * Reads files of sequences in Spark tasks. Each file is parsed once, by one task, and its chunks
 * are shuffled to as many tasks as the text needs. So even one compressed file is scanned by the
 * whole cluster, and the alphabet is chosen from all files before any is scanned.
 */
public final class SequenceReading {
  private static final long BYTES_PER_TASK = 1 << 25;

  private final Cluster cluster;
  private final SequenceGraph graph;
  private final BlockShuffle text;
  private final LetterCensus census = new LetterCensus();
  private final List<byte[]> sample = new ArrayList<>();

  /**
   * Consecutive files for one task.
   *
   * @param receivers the tasks to which their chunks go in turn
   */
  private record Group(int index, List<SequenceFiles.Entry> files, Span receivers)
      implements Serializable {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Summary(int index, LetterCensus census, byte[] sample) implements Serializable {}

  /** Runs the tasks. */
  public SequenceReading(Cluster cluster, SequenceFiles files, SequenceGraph graph) {
    this.cluster = cluster;
    this.graph = graph;
    long letters = files.letters() * graph.strands();
    SequencePlan plan = SequencePlan.of(cluster);
    int receivers = plan.scanTasks(graph, files.letters());
    long stride = files.letters() / plan.samples(graph, letters);
    List<Group> groups = groups(files, receivers, plan);
    CopiedBroadcast<Storage> storage = cluster.broadcasts().storage();
    Function<ProgressCounter, JavaRDD<ShuffleBlock>> sent =
        progress ->
            cluster
                .jobs()
                .pack(groups.size(), groups::get)
                .flatMap(
                    group ->
                        read(
                            JavaSerialization.fromBytes(group, Group.class),
                            storage.get().tree(),
                            graph,
                            new TextSample(graph, stride),
                            receivers,
                            progress.reporter()));
    text =
        BlockShuffle.run(
            cluster,
            "reading the sequences",
            files.files().stream().mapToLong(SequenceFiles.Entry::bytes).sum(),
            receivers,
            sent);
    text.forDriver().stream()
        .map(bytes -> JavaSerialization.fromBytes(bytes, Summary.class))
        .sorted(Comparator.comparingInt(Summary::index))
        .forEach(
            summary -> {
              census.add(summary.census);
              sample.add(summary.sample);
            });
  }

  /**
   * True if the executors have the same files under the paths of this machine, as on a shared
   * mount. Each task looks for the first file and for its share of the others.
   */
  public static boolean executorsSee(Cluster cluster, SequenceFiles files) {
    if (cluster.isLocal()) {
      return true;
    }
    List<SequenceFiles.Entry> all = files.files();
    int tasks = cluster.cores();
    return !cluster
        .jobs()
        .run(
            "look for the sequences",
            tasks,
            i -> {
              Span share = new Span(0, all.size()).part(i, tasks);
              List<SequenceFiles.Entry> own =
                  Stream.concat(
                          all.stream().limit(1),
                          all.subList((int) share.from(), (int) share.to()).stream())
                      .toList();
              return progress ->
                  own.stream().allMatch(file -> new File(file.path()).length() == file.bytes());
            },
            Boolean.class)
        .contains(false);
  }

  public LetterCensus census() {
    return census;
  }

  /** Builds the automaton. {@code name} is that of the input in messages. */
  public Graph build(String name, Monitor monitor) throws IOException {
    LetterCodes codes = LetterCodes.choose(graph, census, name, monitor);
    long entries = (census.count(codes::isLabel) + census.records()) * graph.strands();
    return new SequenceJob(cluster, graph, codes)
        .build(text.received(), census.count(any -> true), entries, sample, monitor);
  }

  private static List<Group> groups(SequenceFiles all, int receivers, SequencePlan plan) {
    double total = (double) Math.max(1, all.letters());
    List<Group> groups = new ArrayList<>();
    List<SequenceFiles.Entry> files = new ArrayList<>();
    long before = 0;
    long held = 0;
    for (int i = 0; i < all.files().size(); i++) {
      files.add(all.files().get(i));
      held += all.files().get(i).letters();
      if (held
              >= Math.max(
                  total / plan.maxPartitions(), Math.min(BYTES_PER_TASK, total / plan.cores() / 2))
          || i + 1 == all.files().size()) {
        long first = Math.min(receivers - 1, (long) (receivers * (before / total)));
        before += held;
        groups.add(
            new Group(
                groups.size(),
                files,
                new Span(first, Math.max(first + 1, (long) (receivers * (before / total))))));
        files = new ArrayList<>();
        held = 0;
      }
    }
    return groups;
  }

  /** A task's chunks, and then its summary for the driver. */
  private static Iterator<ShuffleBlock> read(
      Group group,
      FileTree tree,
      SequenceGraph graph,
      TextSample sample,
      int driver,
      LongConsumer progress) {
    SequenceChunks chunks =
        new SequenceChunks(
            group.files,
            file ->
                BoundedInputStream.builder()
                    .setInputStream(tree.read(file.path()))
                    .setAfterRead(bytes -> progress.accept(Math.max(0, bytes)))
                    .get(),
            graph);
    SequenceJob.closeWithTask(chunks);
    long[] sent = {0};
    return Iterators.of(
        () -> {
          byte[] chunk = chunks.next();
          if (chunk != null) {
            sample.add(chunk);
            return new ShuffleBlock(
                (int) (group.receivers.from() + sent[0]++ % group.receivers.size()), chunk);
          } else if (sent[0] < 0) {
            return null;
          }
          sent[0] = -1;
          return new ShuffleBlock(
              driver,
              JavaSerialization.toBytes(
                  new Summary(group.index, chunks.census(), sample.toChunk())));
        });
  }
}
