package org.wdfagen.util.io;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.UsageException;

/** A local file that appears only when it is complete. */
@Internal
public final class OutputFile {
  /** Writes the contents. */
  @FunctionalInterface
  public interface Contents {
    /** Writes to a stream, and leaves it open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** The ending of a compressed file's name. */
  public static final String GZIP = ".gz";

  private final Path path;
  private final boolean overwrite;

  /** Refuses at once a path that is taken. */
  public OutputFile(Path path, boolean overwrite) {
    this.path = path;
    this.overwrite = overwrite;
    DeployMode.refuseIfLost(path);
    if (Files.isDirectory(path)) {
      throw new UsageException(path + " is a directory: name a file");
    }
    if (Files.isRegularFile(path) && !overwrite) {
      throw new UsageException(path + " exists: choose another name, or add --overwrite");
    }
  }

  /** Whether this is a device or a pipe, which is written directly. */
  public static boolean isStream(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Writes under a temporary name, then renames. */
  public void write(Contents contents) throws IOException {
    if (isStream(path)) {
      write(path, contents);
      return;
    }
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path directory = requireNonNull(target.getParent());
    Path temporary = directory.resolve(".wdfagen-" + UUID.randomUUID() + ".tmp");
    OnExit removal = new OnExit(temporary.toFile()::delete);
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      write(temporary, contents);
      if (overwrite) {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(temporary, target);
      }
    } catch (IOException e) {
      throw new RunFailure("cannot write " + path, e);
    } finally {
      removal.cancel();
      if (Files.exists(temporary)) {
        Files.delete(temporary);
      }
    }
  }

  /** A file whose name ends in {@code .gz} is compressed, for speed more than for size. */
  private void write(Path file, Contents contents) throws IOException {
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out =
            new BufferedOutputStream(isCompressed(path.toString()) ? new FastGzip(raw) : raw)) {
      contents.writeTo(out);
    }
  }

  /** Whether a name asks for gzip. */
  public static boolean isCompressed(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(GZIP);
  }

  /** The local path that a user's text names. */
  public static Path localPath(String text) {
    if (text.startsWith("file:/")) {
      return Path.of(text.replaceFirst("^file:(//(?=/))?", ""));
    }
    refuseIf(isRemote(text), "single files are local, and " + text + " is not: use - and a pipe");
    return Path.of(text);
  }

  /** Whether two paths lead to one local file that exists. */
  public static boolean isSame(String one, String other) throws IOException {
    return !isRemote(other)
        && Files.exists(localPath(one))
        && Files.exists(localPath(other))
        && Files.isSameFile(localPath(one), localPath(other));
  }

  /** Whether a path names another file system than the local one. */
  public static boolean isRemote(String text) {
    return text.matches("(?!file:)[A-Za-z][A-Za-z0-9+.-]*://.*");
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
