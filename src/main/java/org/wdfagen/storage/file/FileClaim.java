package org.wdfagen.storage.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.io.OnExit;

/**
 * An exclusive claim on a local output file, implemented as a locked, hidden file beside it. The
 * lock ends with the process, so the next run removes what a killed run left.
 *
 * <p>The contents go to a second hidden file with a random name, which the locked file records. A
 * run therefore never publishes another run's contents, even where locks are local to a machine.
 */
public final class FileClaim implements Closeable {
  private static final Pattern NAME =
      Pattern.compile("\\.wdfagen-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\\.tmp");
  private static final int MAX_TRIES = 8;

  /**
   * Closing any channel of a file drops the process's lock, so a held file is never opened again.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;
  private final @Nullable Object identity;
  private final Path draft;
  private final OnExit removal;
  private @Nullable FileChannel contents;
  private boolean closed;

  private FileClaim(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    identity = identity(path);
    draft = path.resolveSibling(temporaryName(UUID.randomUUID().toString()));
    channel.write(UTF_8.encode(String.valueOf(draft.getFileName())));
    removal =
        new OnExit(
            () -> {
              try {
                uninterrupted(this);
              } catch (IOException leftForTheNextRun) {
                // The file is hidden, and the next run of this output removes it.
              }
            });
  }

  /** Claims a file, or refuses it if another run is writing it. */
  public static FileClaim take(Path target) throws IOException {
    return tryTake(target)
        .orElseThrow(
            () ->
                new UsageException(
                    "another run is writing " + target + ": give each run its own path"));
  }

  /** Runs an action, such as a series of renames, that Ctrl-C must not cut short. */
  static synchronized void uninterrupted(Closeable action) throws IOException {
    action.close();
  }

  /** Removes what a killed run left for a file. */
  static void removeLeftover(Path target) throws IOException {
    Optional<FileClaim> leftover =
        Files.exists(temporary(target)) ? tryTake(target) : Optional.empty();
    if (leftover.isPresent()) {
      leftover.get().close();
    }
  }

  public static boolean isTemporary(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * The name of a file's temporary file. It has a fixed length, so it fits wherever the file's name
   * does.
   */
  public static String temporaryName(String fileName) {
    return ".wdfagen-" + UUID.nameUUIDFromBytes(fileName.getBytes(UTF_8)) + ".tmp";
  }

  /** The hidden file that holds the contents until they are published. */
  Path draft() {
    return draft;
  }

  /** The hidden name that the old file has while it may have to be put back. */
  Path backup() {
    return backupOf(draft);
  }

  private static Path backupOf(Path draft) {
    return draft.resolveSibling(temporaryName(String.valueOf(draft.getFileName())));
  }

  /** Creates the draft. Closing the stream puts it on the disk, and keeps the claim. */
  synchronized OutputStream output() throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }

    contents = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    return new SyncedOutput(contents);
  }

  synchronized void moveTo(Path target, CopyOption... options) throws IOException {
    if (!Files.exists(draft)) {
      throw new IOException("another run has taken it: give each run its own path");
    }
    Files.move(draft, target, options);
  }

  /** Deletes the draft, unless it was published, and gives the claim up. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    FileChannel unfinished = contents;
    try (channel;
        unfinished) {
      Files.deleteIfExists(draft);

      if (Files.exists(path) && Objects.equals(identity, identity(path))) {
        Files.delete(path);
      }
    } finally {
      HELD.remove(path);
      removal.cancel();
    }
  }

  private static Path temporary(Path target) throws IOException {
    return requireNonNull(target.toAbsolutePath().getParent())
        .toFile()
        .getCanonicalFile()
        .toPath()
        .resolve(temporaryName(String.valueOf(target.getFileName())));
  }

  private static Optional<FileClaim> tryTake(Path target) throws IOException {
    Path path = temporary(target);
    Files.createDirectories(path.getParent());
    if (!HELD.add(path)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    FileClaim claim = null;
    try {
      channel = lock(path);
      claim = channel == null ? null : new FileClaim(path, channel);
      return Optional.ofNullable(claim);
    } finally {
      if (claim == null) {
        HELD.remove(path);
        IOUtils.closeQuietly(channel);
      }
    }
  }

  /** Creates and locks the file, or returns null if a live run has it. */
  private static @Nullable FileChannel lock(Path path) throws IOException {
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      boolean created = path.toFile().createNewFile();
      FileChannel channel = null;
      try {
        Object identity = identity(path);
        channel =
            FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        if (!tryLock(channel, created, path)) {
          return null;
        }
        // Its owner may have renamed or deleted the file before the lock was free.
        if (Objects.equals(identity, identity(path))) {
          if (created && channel.size() == 0) {
            FileChannel locked = channel;
            channel = null;
            return locked;
          }
          deleteDraft(path, channel);
          Files.delete(path);
        }
      } catch (NoSuchFileException renamedMeanwhile) {
        // The next try creates it.
      } finally {
        if (channel != null) {
          channel.close();
        }
      }
    }
    return null;
  }

  /** Deletes the draft that an abandoned claim records. */
  private static void deleteDraft(Path path, FileChannel claim) throws IOException {
    String name =
        new String(Channels.newInputStream(claim).readNBytes(temporaryName("").length()), UTF_8);
    if (isTemporary(name)) {
      Files.deleteIfExists(path.resolveSibling(name));
      Files.deleteIfExists(backupOf(path.resolveSibling(name)));
    }
  }

  /** Some network file systems have no locks. There, the run that creates the file has it. */
  private static boolean tryLock(FileChannel channel, boolean created, Path path) {
    try {
      return channel.tryLock() != null;
    } catch (IOException noLocks) {
      refuseIf(
          !created,
          "another run is writing "
              + path
              + ", or was killed: if none is running, delete that file");
      return true;
    }
  }

  private static @Nullable Object identity(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
        .fileKey();
  }
}
