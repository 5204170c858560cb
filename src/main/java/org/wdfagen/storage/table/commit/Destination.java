package org.wdfagen.storage.table.commit;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Closeable;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.util.io.OnExit;
import org.wdfagen.util.io.RunFailure;

/**
 * The place to which one run writes a table, and the steps that make it visible. Hadoop's committer
 * protects the tasks' files; this class adds the manifest, replaces an old table, and keeps
 * concurrent runs apart.
 */
public abstract class Destination implements Closeable {
  private static final int CLEAN_UP_SECONDS = 10;

  final Storage storage;
  final Path path;
  final boolean overwrite;
  private final String runId = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
  private final CountDownLatch closed = new CountDownLatch(1);
  private @Nullable OnExit waiting;

  Destination(Storage storage, Path path, boolean overwrite) throws IOException {
    this.storage = storage;
    this.path = path;
    this.overwrite = overwrite;
    checkFree();
  }

  /** The destination for some kind of output at a path, unless the guard rejects it. */
  public static Destination at(
      Storage storage, String path, DirectoryKind kind, boolean isRange, OutputGuard guard)
      throws IOException {
    refuseIf(
        LocalPaths.isStandardOutput(path),
        "a " + kind + " is a directory, and cannot go to standard output: use --format csv");
    guard.checkDirectory(storage.tree(), path, kind, isRange);
    return at(storage, storage.resolve(path), guard.overwrite());
  }

  static Destination at(Storage storage, Path path, boolean overwrite) throws IOException {
    return Storage.canRename(path)
        ? new StagedDestination(storage, path, overwrite)
        : new InPlaceDestination(storage, path, overwrite);
  }

  final void checkFree() throws IOException {
    TableDirectory.check(storage, path, overwrite, DirectoryKind.RUN_MARKER);
  }

  public String runId() {
    return runId;
  }

  /** Where the committer puts the files. */
  public abstract Path workDirectory();

  /** The suffix of this run's file names. */
  public abstract String runMark();

  abstract void claim() throws IOException;

  /** A file that {@link #claim} makes, and that another run removes when it takes the path. */
  public abstract Path mark();

  /** True if no other run has taken the path. */
  public final boolean isStillOurs() throws IOException {
    return storage.exists(mark());
  }

  /** The sizes of the files that have appeared in the work directory, by their names. */
  SortedMap<String, Long> newFiles() throws IOException {
    return dataFiles();
  }

  /** The sizes of the files in the work directory and its side tables, by their names. */
  final SortedMap<String, Long> dataFiles() throws IOException {
    SortedMap<String, Long> files = storage.visibleFiles(workDirectory());
    for (SideTable table : SideTable.all()) {
      storage
          .visibleFiles(new Path(workDirectory(), table.directory()))
          .forEach((name, size) -> files.put(table.directory() + "/" + name, size));
    }
    return files;
  }

  /** Must be called before a new file becomes visible in the work directory. */
  public void beforeFilesAppear() throws IOException {}

  /** Removes an old table from the work directory, once all of the new files have arrived. */
  void removeOld(Set<String> newFiles) throws IOException {}

  /** Makes the complete table in the work directory the one at the path. */
  abstract void reveal() throws IOException;

  abstract void cleanUp() throws IOException;

  /** Starts to write, unless it has started. From here on, Ctrl-C waits for the clean-up. */
  public final void begin() throws IOException {
    if (waiting != null) {
      return;
    }
    waiting = new OnExit(this::awaitCleanUp);
    try {
      claim();
    } catch (IOException e) {
      throw new RunFailure("cannot write " + Storage.show(path), e);
    }
  }

  public final void checkStillOurs() throws IOException {
    if (!isStillOurs()) {
      throw overtaken();
    }
  }

  final IOException overtaken() {
    return new IOException(
        "another run has taken " + Storage.show(path) + ": give each run its own path");
  }

  /**
   * Checks that the files arrived, adds the manifest and the success mark, and reveals the table.
   */
  public final void publish(List<StoredFile> files, byte[] manifest) throws IOException {
    publish(
        files.stream().collect(Collectors.toMap(StoredFile::name, StoredFile::bytes)), manifest);
  }

  /** The same, given the size of each file by its name. */
  final void publish(Map<String, Long> files, byte[] manifest) throws IOException {

    Path directory = workDirectory();
    Map<String, Long> found = dataFiles();
    checkStillOurs();
    for (Map.Entry<String, Long> file : files.entrySet()) {
      if (!file.getValue().equals(found.remove(file.getKey()))) {
        throw notShared("file " + file.getKey());
      }
    }
    removeOld(files.keySet());
    for (String stray : found.keySet()) {
      storage.delete(Storage.child(directory, stray));
    }

    storage.write(new Path(workDirectory(), Manifest.NAME), out -> out.write(manifest));
    storage.write(new Path(workDirectory(), Manifest.SUCCESS), out -> {});
    reveal();
  }

  static IOException notShared(String files) {
    return new IOException(
        "the driver cannot see the executors' "
            + files
            + ": write to storage that all machines share, such as hdfs:// or s3a://");
  }

  public final void publish(Manifest manifest) throws IOException {
    publish(
        Stream.concat(manifest.files().stream(), manifest.sideFiles().stream()).toList(),
        manifest.toJson());
  }

  @Override
  public final void close() throws IOException {
    if (waiting == null) {
      return;
    }
    try {
      cleanUp();
    } finally {
      closed.countDown();
      waiting.cancel();
    }
  }

  private void awaitCleanUp() {
    try {
      closed.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Gives a file in the work directory another name. */
  public final void rename(String from, String to) throws IOException {
    Path source = Storage.child(workDirectory(), from);
    if (!storage.exists(source)) {
      throw notShared("file " + from);
    }
    if (!storage.fs(source).rename(source, Storage.child(workDirectory(), to))) {
      throw new IOException("cannot rename " + Storage.show(source) + ": check its permissions");
    }
  }
}
