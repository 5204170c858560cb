package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.wdfagen.automaton.EdgeRange;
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
import org.wdfagen.util.text.Units;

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

  /** Writes, resumes or extends the corpus. */
  public static Manifest run(
      Cluster cluster, TableSpec asked, CorpusDirectory directory, Monitor monitor)
      throws IOException {
    directory.begin();
    TaskPlanner planner =
        TaskPlanner.of(
            cluster,
            asked,
            directory.earlier().map(stored -> stored.spec().storedSizes()).orElse(List.of()),
            monitor);
    long first = directory.firstAutomaton();
    if (first > 0) {
      monitor.say(
          "keeping "
              + Units.count(first, "automaton", "automata")
              + ", and adding "
              + Units.count(asked.stored().size() - first));
    }
    List<EdgeRange> parts = directory.newParts(planner.spec());
    List<EdgeRange> missing = new ArrayList<>();
    for (EdgeRange part : parts) {
      if (!directory.isFinished(part)) {
        missing.add(part);
      }
    }
    long rows = parts.stream().mapToLong(EdgeRange::size).sum();
    long left = missing.stream().mapToLong(EdgeRange::size).sum();
    if (left < rows) {
      monitor.say(
          "resuming: " + Units.count(rows - left) + " of " + Units.count(rows) + " edges are done");
    }
    monitor.start(left);
    new CorpusJob(cluster, directory, planner, monitor).writeAll(missing);
    Optional<Destination> patterns =
        asked
                .series()
                .catalog()
                .automata(recipe -> !recipe.output().isEmpty())
                .anyMatch(id -> id >= first)
            ? directory.patternDestination(asked)
            : Optional.empty();
    if (patterns.isPresent()) {
      monitor.status("writing the " + PatternTable.NAME);
      try (Destination part = patterns.get()) {
        List<StoredFile> written = PatternJob.run(cluster, part, asked.series(), first);
        part.publish(written, Manifest.partToJson(written));
      }
    }
    for (SideTable table : SideTable.all()) {
      long from = directory.firstOfSideTables();
      Optional<Destination> side =
          table.automata(planner.spec(), from).findAny().isPresent()
              ? directory.destination(table)
              : Optional.empty();
      if (side.isPresent()) {
        try (Destination part = side.get()) {
          List<StoredFile> written =
              SideTableJob.run(
                  cluster, part, part.workDirectory(), table, planner, from, cluster.cores());
          part.publish(written, Manifest.partToJson(written));
        }
      }
    }
    return directory.assemble(planner.spec());
  }

  /** Several parts run at once, the largest first, so that no core waits for a part's last task. */
  private void writeAll(List<EdgeRange> parts) throws IOException {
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
    Queue<EdgeRange> waiting =
        new ConcurrentLinkedQueue<>(
            parts.stream().sorted(Comparator.comparingLong(EdgeRange::size).reversed()).toList());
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
  private void writeNext(Queue<EdgeRange> waiting, AtomicReference<Throwable> failure) {
    try {
      if (failure.get() == null) {
        write(waiting.remove());
      }
    } catch (Exception | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void write(EdgeRange rows) throws IOException {
    TableSpec spec = planner.spec();
    long first = spec.stored().automatonAt(rows.from());
    long last = spec.stored().automatonAt(rows.to() - 1);
    int cores =
        (int)
            Math.min(
                cluster.cores(), Math.ceil(FilePlan.cost(spec, rows) / CorpusDirectory.PART_COST));
    String name =
        first == last
            ? "corpus automaton " + first + ": " + spec.sizes(first)
            : "corpus automata " + first + " to " + last;
    String entry =
        spec.series().catalog().name(last).isEmpty()
            ? "automaton " + last
            : "[" + spec.series().catalog().name(last) + "]";
    running.add(entry);
    monitor.subject(String.join(", ", new TreeSet<>(running)));
    try (Destination part = directory.destination(rows)) {
      OptionalLong files =
          planner.leavesToOneTask(last) ? OptionalLong.of(1) : OptionalLong.empty();
      List<StoredFile> written =
          WriteJob.run(cluster, name, part, planner, FilePlan.parts(spec, rows, files, cores));
      part.publish(written, Manifest.partToJson(written));
    } finally {
      running.remove(entry);
      monitor.subject(String.join(", ", new TreeSet<>(running)));
    }
  }
}
