package org.wdfagen.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Search;
import org.wdfagen.automaton.UsageException;

/**
 * Generates a corpus, part by part. A part is one large automaton or a run of small ones, and is
 * committed as a small table of its own, which a later run finds and keeps.
 */
@Internal
public final class CorpusJob {
  static final String EDGES = "edges";

  /**
   * The work of a part, in edges, at which no further automaton joins it: a fraction of a second.
   */
  private static final double PART_COST = 1 << 25;

  private static final int MAX_PARTS_AT_ONCE = 256;

  private final Cluster cluster;
  private final Storage storage;
  private final Contents contents;
  private final Path path;

  /** Named after the contents, so that the parts of two specs never meet. */
  private final Path work;

  private CorpusJob(Cluster cluster, Contents contents, Path path) throws IOException {
    this.cluster = cluster;
    storage = cluster.storage();
    this.contents = contents;
    this.path = path;
    work = new Path(new Path(path, Ownership.UNFINISHED), fingerprint(contents));
  }

  /**
   * Writes or resumes the corpus.
   *
   * @param started is told the number of rows that are still to be written
   */
  public static Manifest run(
      Cluster cluster, Contents contents, String output, boolean overwrite, LongConsumer started)
      throws IOException {
    CorpusJob job = new CorpusJob(cluster, contents, cluster.storage().resolve(output));
    job.claim(overwrite);
    List<EdgeRange> parts = parts(contents);
    List<EdgeRange> missing = new ArrayList<>();
    for (EdgeRange part : parts) {
      if (!job.storage.exists(new Path(job.directory(part), Manifest.SUCCESS))) {
        missing.add(part);
      }
    }
    started.accept(missing.stream().mapToLong(EdgeRange::size).sum());
    job.writeAll(missing);
    return job.assemble(parts);
  }

  /** The parts depend on the spec alone, so any cluster can resume them. */
  static List<EdgeRange> parts(Contents contents) {
    Series series = contents.series();
    List<EdgeRange> parts = new ArrayList<>();
    for (long first = 0; first < series.size(); ) {
      long from = series.rowsOf(first).from();
      long beyond =
          series.automatonAt(Math.min(from + (long) PART_COST, series.rows().to() - 1)) + 1;
      first =
          Search.first(
              first + 1,
              beyond,
              id ->
                  FilePlan.cost(contents, new EdgeRange(from, series.rowsOf(id).to())) > PART_COST);
      parts.add(new EdgeRange(from, series.rowsOf(first - 1).to()));
    }
    return parts;
  }

  private void claim(boolean overwrite) throws IOException {
    Ownership.check(storage, path, overwrite, Ownership.UNFINISHED);
    for (FileStatus other : storage.list(work.getParent())) {
      if (other.getPath().getName().equals(work.getName())) {
        continue;
      }
      if (!overwrite) {
        throw new UsageException(
            Storage.show(path)
                + " holds an unfinished corpus of another spec or encoding: resume it with that"
                + " one, or add --overwrite");
      }
      storage.delete(other.getPath());
    }
    try {
      storage.fs(work).mkdirs(work);
    } catch (IOException e) {
      throw new IOException("cannot write " + Storage.show(path), e);
    }
  }

  private Path directory(EdgeRange part) {
    return new Path(work, Long.toString(part.from()));
  }

  /** Several parts run at once, the largest first, so that no core waits for a part's last task. */
  private void writeAll(List<EdgeRange> parts) throws IOException {
    if (parts.isEmpty()) {
      return;
    }
    ExecutorService threads =
        Executors.newFixedThreadPool(Math.min(cluster.cores() + 1, MAX_PARTS_AT_ONCE));
    AtomicReference<Throwable> failure = new AtomicReference<>();
    for (EdgeRange part :
        parts.stream().sorted(Comparator.comparingLong(EdgeRange::size).reversed()).toList()) {
      threads.execute(() -> writeUnlessFailed(part, failure));
    }
    threads.shutdown();
    try {
      threads.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure.set(e);
    }
    if (failure.get() != null) {
      throw new IOException(
          "the corpus is unfinished (the same command resumes it)", failure.get());
    }
  }

  /** After a failure no part starts, but those under way may finish, and are kept. */
  private void writeUnlessFailed(EdgeRange part, AtomicReference<Throwable> failure) {
    try {
      if (failure.get() == null) {
        write(part);
      }
    } catch (Exception | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void write(EdgeRange rows) throws IOException {
    Series series = contents.series();
    long first = series.automatonAt(rows.from());
    long last = series.automatonAt(rows.to() - 1);
    int cores =
        (int) Math.min(cluster.cores(), Math.ceil(FilePlan.cost(contents, rows) / PART_COST));
    int files = FilePlan.check(FilePlan.files(contents, rows, cores));
    String name =
        first == last
            ? "corpus automaton " + first + ": " + contents.family(first)
            : "corpus automata " + first + " to " + last;
    try (Destination part = GenerateJob.destination(storage, directory(rows), false)) {
      List<StoredFile> written =
          WriteJob.run(cluster, name, part, Slicer.of(contents, rows), rows, files);
      part.publish(written, Manifest.partToJson(written));
    }
  }

  /** Moves the parts' files into one table. Every step can be repeated after a crash. */
  private Manifest assemble(List<EdgeRange> parts) throws IOException {
    Path cleared = new Path(work, "cleared");
    if (!storage.exists(cleared)) {
      Ownership.check(storage, path, true, Ownership.UNFINISHED);
      Ownership.clear(storage, path, Ownership.UNFINISHED);
      storage.write(cleared, out -> {});
    }
    FileSystem fs = storage.fs(path);
    Path edges = new Path(path, EDGES);
    fs.mkdirs(edges);
    List<StoredFile> files = new ArrayList<>();
    for (EdgeRange part : parts) {
      Path record = new Path(directory(part), Manifest.NAME);
      try (InputStream in = fs.open(record)) {
        for (StoredFile file : Manifest.readPart(in, Storage.show(record))) {
          Path target = new Path(edges, file.name());
          Path source = new Path(directory(part), file.name());
          if (!fs.exists(target) && !(fs.exists(source) && fs.rename(source, target))) {
            throw new IOException(
                "cannot move "
                    + Storage.show(source)
                    + ": if it is lost, delete its directory and run again");
          }
          files.add(file);
        }
      }
    }
    AutomataTable.write(storage, path, contents);
    Manifest manifest = new Manifest(contents, files);
    storage.write(new Path(path, Manifest.NAME), out -> out.write(manifest.toJson()));
    storage.write(new Path(edges, Manifest.SUCCESS), out -> {});
    storage.write(new Path(path, Manifest.SUCCESS), out -> {});
    storage.delete(work.getParent());
    return manifest;
  }

  static String fingerprint(Contents contents) throws IOException {
    try {
      byte[] described = Manifest.describe(contents).toString().getBytes(UTF_8);
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(described), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IOException(e);
    }
  }
}
