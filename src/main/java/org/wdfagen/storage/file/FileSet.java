package org.wdfagen.storage.file;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.io.OnExit;
import org.wdfagen.util.io.RunFailure;

/** Local files that appear together, and only when all are complete. The first one appears last. */
@Internal
public final class FileSet {
  /** Writes the contents. */
  @FunctionalInterface
  public interface Contents {
    /** Writes to one stream for each file, and leaves them open. */
    void writeTo(List<OutputStream> files) throws IOException;
  }

  /** A file. A stream has no temporary name, and is written in place. */
  private record Member(String name, Path target, @Nullable Path temporary, boolean replaces) {}

  private final List<Member> members = new ArrayList<>();
  private final List<Path> stale = new ArrayList<>();

  /** Adds a file, and refuses at once a path that is taken. */
  public FileSet add(String name, boolean overwrite) throws IOException {
    Path target = LocalPaths.followLinks(LocalPaths.of(name));
    boolean stream = LocalPaths.isStream(name);
    if (!stream) {
      DeployMode.refuseIfLost(target);
      refuseIf(Files.isDirectory(target), name + " is a directory: name a file");
      Ownership.checkReplace(name, Files.exists(target), overwrite);
      refuseIf(
          members.stream().anyMatch(other -> other.target.normalize().equals(target.normalize())),
          name + " is named for two of the files: give each its own name");
    }
    members.add(
        new Member(
            name,
            target,
            stream ? null : target.resolveSibling(Ownership.temporaryName()),
            overwrite));
    return this;
  }

  /** Has a file of ours deleted when the new ones appear, unless it is one of them. */
  public void deleteOnCommit(Path file) throws IOException {
    Path target = LocalPaths.followLinks(file).normalize();
    if (members.stream().noneMatch(member -> member.target.normalize().equals(target))) {
      stale.add(file);
    }
  }

  /** Writes under temporary names, then renames. */
  public void write(OutputStream stdout, Contents contents) throws IOException {
    OnExit removal = new OnExit(this::deleteTemporaries);
    try {
      open(new ArrayList<>(), stdout, contents);
      commit();
    } catch (IOException e) {
      throw members.get(0).name.equals(LocalPaths.STANDARD)
          ? e
          : new RunFailure("cannot write " + members.get(0).name, e);
    } finally {
      removal.cancel();
      deleteTemporaries();
    }
  }

  /** Opens the next file, so that each one is closed however the others end. */
  private void open(List<OutputStream> opened, OutputStream stdout, Contents contents)
      throws IOException {
    if (opened.size() == members.size()) {
      contents.writeTo(opened);
      return;
    }
    Member member = members.get(opened.size());
    if (LocalPaths.isStandardOutput(member.name)) {
      opened.add(stdout);
      open(opened, stdout, contents);
      return;
    }
    try (OutputStream raw = create(member);
        OutputStream out =
            new BufferedOutputStream(
                LocalPaths.isCompressed(member.name) ? new FastGzip(raw) : raw)) {
      if (member.temporary != null) {
        LocalPaths.copyPermissions(member.target, member.temporary);
      }
      opened.add(out);
      open(opened, stdout, contents);
    }
  }

  private static OutputStream create(Member member) throws IOException {
    if (member.temporary == null) {
      // A descriptor may lead to a log, which must not be truncated.
      return Files.newOutputStream(member.target, StandardOpenOption.APPEND);
    }
    Path directory = requireNonNull(member.target.getParent());
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
    }
    return Files.newOutputStream(member.temporary);
  }

  /** Ctrl-C waits for this. If a rename fails, the files that were new are taken back. */
  private synchronized void commit() throws IOException {
    List<Path> created = new ArrayList<>();
    try {
      for (int i = members.size() - 1; i >= 0; i--) {
        Member member = members.get(i);
        if (member.temporary != null && member.replaces && Files.exists(member.target)) {
          Files.move(member.temporary, member.target, StandardCopyOption.ATOMIC_MOVE);
        } else if (member.temporary != null) {
          created.add(Files.move(member.temporary, member.target));
        }
      }
    } catch (IOException e) {
      created.forEach(file -> file.toFile().delete());
      throw e;
    }
    for (Path file : stale) {
      Files.deleteIfExists(file);
    }
  }

  private synchronized void deleteTemporaries() {
    members.stream()
        .map(Member::temporary)
        .filter(Objects::nonNull)
        .forEach(file -> file.toFile().delete());
  }

  /** Compresses for speed more than for size. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
