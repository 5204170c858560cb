package org.wdfagen.job.spark.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Span;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.Placements;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.PatternRows;
import org.wdfagen.storage.table.commit.CorpusDirectory;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.text.Monitor;

/** Generates the missing pieces of a corpus, and then assembles it. */
public final class CorpusJob {
  private static final int MAX_PIECES_AT_ONCE = 256;

  private final Cluster cluster;
  private final TableSpec spec;
  private final Placements placements;
  private final CorpusDirectory directory;
  private final Monitor monitor;

  /** The entries of the pieces that are being written. */
  private final Queue<String> running = new ConcurrentLinkedQueue<>();

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private CorpusJob(Cluster cluster, TableSpec spec, CorpusDirectory directory, Monitor monitor) {
    this.cluster = cluster;
    this.spec = spec;
    this.directory = directory;
    this.monitor = monitor;
    placements = new Placements(spec.series(), Placement.Limits.of(cluster));
  }

  /** Stages the pieces that a directory lacks, and commits it. */
  public static Manifest run(
      Cluster cluster, TableSpec asked, CorpusDirectory directory, Monitor monitor)
      throws IOException {
    new CorpusJob(cluster, asked, directory, monitor).stageAll();
    GenerateJob.reportEmpty(asked.series(), directory.storedSizes(), monitor);
    return directory.commit();
  }

  /**
   * Several pieces run at once, the largest first, so that no core waits for a piece's last task.
   * Those that take the driver's heap go one after another, and before the others if the tasks
   * share that heap.
   */
  private void stageAll() throws IOException {
    List<Span> missing =
        new ArrayList<>(
            directory.missingPieces(
                id ->
                    placements.of(id).isOneAtATime()
                        || PatternTable.rowsOf(spec.stored().recipe(id))
                            > PatternRows.MAX_PER_FILE));
    missing.sort(Comparator.comparingLong(automata -> -spec.stored().rowsOf(automata).size()));
    monitor.start(
        missing.stream().mapToLong(automata -> spec.stored().rowsOf(automata).size()).sum());
    Queue<Span> onDriver = new ConcurrentLinkedQueue<>();
    Queue<Span> others = new ConcurrentLinkedQueue<>();
    for (Span automata : missing) {
      Placement placement = placements.of(automata);
      (placement.isOneAtATime() && placement.isBuilt() ? onDriver : others).add(automata);
    }
    if (!missing.isEmpty()) {
      if (cluster.isLocal()) {
        runAll(List.of(onDriver));
      }
      List<Queue<Span>> lanes =
          new ArrayList<>(
              Collections.nCopies(Math.min(cluster.cores() + 1, MAX_PIECES_AT_ONCE), others));
      lanes.add(onDriver);
      runAll(lanes);
    }
    Throwable cause = failure.get();
    if (cause != null) {
      throw new RunFailure("the corpus is unfinished (the same command resumes it)", cause);
    }
  }

  /** Runs a thread on each queue. If this one is interrupted, each of those cancels its own job. */
  private void runAll(List<Queue<Span>> lanes) {
    ExecutorService threads = Executors.newFixedThreadPool(lanes.size());
    lanes.forEach(lane -> threads.execute(() -> drain(lane)));
    threads.shutdown();
    boolean interrupted = false;
    while (!threads.isTerminated()) {
      try {
        threads.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        failure.set(e);
        threads.shutdownNow();
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** After a failure no piece starts, but those under way may finish, and are kept. */
  private void drain(Queue<Span> waiting) {
    try {
      for (Span next = waiting.poll();
          next != null && failure.get() == null;
          next = waiting.poll()) {
        stage(next);
      }
    } catch (Exception | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void stage(Span automata) throws IOException {
    long last = automata.to() - 1;
    String entry =
        spec.stored().name(last).isEmpty()
            ? "automaton " + last
            : "[" + spec.stored().name(last) + "]";
    String name =
        automata.size() == 1
            ? "corpus automaton " + last + ": " + spec.sizes(last)
            : "corpus automata " + automata.from() + " to " + last;
    running.add(entry);
    monitor.subject(String.join(", ", new TreeSet<>(running)));
    try {
      directory.stage(
          automata,
          piece ->
              new AutomataJob(cluster, spec, piece, name, OptionalLong.empty())
                  .write(automata, placements, Monitor.SILENT));
    } finally {
      running.remove(entry);
      monitor.subject(String.join(", ", new TreeSet<>(running)));
    }
  }
}
