package org.wdfagen.format;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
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

  private final Path path;
  private final boolean overwrite;

  /** Refuses at once a path that is taken. */
  public OutputFile(Path path, boolean overwrite) {
    this.path = path;
    this.overwrite = overwrite;
    if (Files.isDirectory(path)) {
      throw new UsageException(path + " is a directory: name a file");
    }
    if (Files.isRegularFile(path) && !overwrite) {
      throw new UsageException(path + " exists: choose another name, or add --overwrite");
    }
  }

  /** Whether this is a device or a pipe, which is written directly. */
  public boolean isStream() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Writes under a temporary name, then renames. */
  public void write(Contents contents) throws IOException {
    if (isStream()) {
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
      throw new IOException("cannot write " + path, e);
    } finally {
      removal.cancel();
      if (Files.exists(temporary)) {
        Files.delete(temporary);
      }
    }
  }

  private static void write(Path file, Contents contents) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      contents.writeTo(out);
    }
  }
}
