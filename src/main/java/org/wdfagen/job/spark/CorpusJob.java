package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.ArrayList;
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
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.commit.CorpusDirectory;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.text.Monitor;

/** Generates the missing parts of a corpus, and then assembles it. */
public final class CorpusJob {
  private static final int MAX_PARTS_AT_ONCE = 256;
  private final Cluster cluster;
  private final CorpusDirectory directory;
  private final TaskPlanner planner;
  private final Monitor monitor;

  /** The entries of the parts that are being written. */
  private final Queue<String> running = new ConcurrentLinkedQueue<>();

  private CorpusJob(
      Cluster cluster, CorpusDirectory directory, TaskPlanner planner, Monitor monitor) {
    this.monitor = monitor;
    this.cluster = cluster;
    this.directory = directory;
    this.planner = planner;
  }

  /** Stages the pieces that a directory lacks, and commits it. */
  public static Manifest run(
      Cluster cluster, TableSpec asked, CorpusDirectory directory, Monitor monitor)
      throws IOException {
    TaskPlanner planner = TaskPlanner.of(cluster, asked, directory.knownSizes(), monitor);
    CorpusJob job = new CorpusJob(cluster, directory, planner, monitor);
    List<Span> missing = directory.missingPieces();
    monitor.start(missing.stream().mapToLong(automata -> job.rowsOf(automata).size()).sum());
    job.writeAll(missing);
    return directory.commit();
  }

  /** Several parts run at once, the largest first, so that no core waits for a part's last task. */
  private void writeAll(List<Span> parts) throws IOException {
    if (parts.isEmpty()) {
      return;
    }
    int atOnce = Math.min(cluster.cores() + 1, MAX_PARTS_AT_ONCE);
    // The driver keeps an automaton that it has made until the tasks of its part end.
    Catalog catalog = planner.spec().series().catalog();
    long bytes = cluster.isLocal() ? catalog.bytes(0, catalog.size()) : 0;
    while (atOnce > 1 && !Heap.holds(atOnce * bytes)) {
      atOnce--;
    }
    ExecutorService threads = Executors.newFixedThreadPool(atOnce);
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Queue<Span> waiting =
        new ConcurrentLinkedQueue<>(
            parts.stream()
                .sorted(Comparator.comparingLong(automata -> -rowsOf(automata).size()))
                .toList());
    parts.forEach(any -> threads.execute(() -> writeNext(waiting, failure)));
    threads.shutdown();
    boolean interrupted = false;
    while (!threads.isTerminated()) {
      try {
        threads.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        // Each thread then cancels its own job.
        failure.set(e);
        threads.shutdownNow();
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure.get() != null) {
      throw new RunFailure("the corpus is unfinished (the same command resumes it)", failure.get());
    }
  }

  /**
   * Parts start in their order, however the threads are scheduled. After a failure none starts, but
   * those under way may finish, and are kept.
   */
  private void writeNext(Queue<Span> waiting, AtomicReference<Throwable> failure) {
    try {
      if (failure.get() == null) {
        write(waiting.remove());
      }
    } catch (Exception | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void write(Span automata) throws IOException {
    long last = automata.to() - 1;
    String name = planner.spec().series().catalog().name(last);
    String entry = name.isEmpty() ? "automaton " + last : "[" + name + "]";
    running.add(entry);
    monitor.subject(String.join(", ", new TreeSet<>(running)));
    try {
      directory.stage(
          automata,
          planner.spec(),
          piece -> rowsOf(automata).isEmpty() ? List.of() : write(automata, piece));
    } finally {
      running.remove(entry);
      monitor.subject(String.join(", ", new TreeSet<>(running)));
    }
  }

  private List<StoredFile> write(Span automata, Destination piece) throws IOException {
    TableSpec spec = planner.spec();
    EdgeRange rows = rowsOf(automata);
    long last = automata.to() - 1;
    int cores =
        (int)
            Math.min(
                cluster.cores(), Math.ceil(FilePlan.cost(spec, rows) / CorpusDirectory.PIECE_COST));
    String name =
        automata.size() == 1
            ? "corpus automaton " + last + ": " + spec.sizes(last)
            : "corpus automata " + automata.from() + " to " + last;
    List<EdgeRange> parts =
        FilePlan.parts(
            spec,
            rows,
            planner.leavesToOneTask(last) ? OptionalLong.of(1) : OptionalLong.empty(),
            cores);
    List<StoredFile> files = new ArrayList<>();
    WriteJob.run(
            cluster,
            name,
            piece,
            new Path(piece.workDirectory(), Manifest.EDGE_DIRECTORY),
            planner,
            parts)
        .forEach(file -> files.add(file.under(Manifest.EDGE_DIRECTORY)));
    PatternJob.run(cluster, piece, spec, automata)
        .forEach(file -> files.add(file.under(PatternTable.NAME)));
    for (SideTable table : SideTable.all()) {
      if (table.automata(spec, automata).findAny().isPresent()) {
        SideTableJob.run(
                cluster,
                piece,
                new Path(piece.workDirectory(), table.directory()),
                table,
                planner,
                automata,
                parts.size())
            .forEach(file -> files.add(file.under(table.directory())));
      }
    }
    return files;
  }

  private EdgeRange rowsOf(Span automata) {
    Catalog stored = planner.spec().stored();
    return new EdgeRange(
        stored.rowsOf(automata.from()).from(), stored.rowsOf(automata.to() - 1).to());
  }
}
