package org.wdfagen.storage.file;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.wdfagen.util.io.ClosedPipe;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.io.RunFailure;

/**
 * The local files of one output. They appear only when all are complete, the first one last, and a
 * {@link FileClaim} on each keeps another run from mixing its files in.
 */
public final class FileSet {
  /** Writes the contents. */
  @FunctionalInterface
  public interface Contents {
    /** Writes to one stream for each file, and leaves them open. */
    void writeTo(List<OutputStream> files) throws IOException;
  }

  /** A file. A stream, such as a pipe, is written in place. */
  private record Member(String name, Path target, boolean isStream, boolean replaces) {}

  private final OutputGuard guard;
  private final List<Member> members = new ArrayList<>();
  private final Map<Path, OutputGuard.Proof> absent = new HashMap<>();
  private final List<Member> stale = new ArrayList<>();
  private final Map<Member, FileClaim> claims = new HashMap<>();

  /** The files that repeat a member beside the target of a symbolic link. */
  private final Map<Member, Member> copies = new HashMap<>();

  public FileSet(OutputGuard guard) {
    this.guard = guard;
  }

  /** Adds a file that the user named, or refuses it at once. */
  public FileSet add(String name) throws IOException {
    if (!LocalPaths.isStream(name)) {
      guard.checkFile(FileTree.LOCAL, name);
    }
    return addChecked(name, guard.overwrite());
  }

  /** Adds a file whose name was derived from the user's. */
  public FileSet addDerived(String name, OutputGuard.Proof proof) throws IOException {
    return addDerived(name, proof, guard);
  }

  /**
   * Adds a derived file that is useless without the first one, such as a key. It is replaced
   * without --overwrite.
   */
  public FileSet addDependent(String name, OutputGuard.Proof proof) throws IOException {
    return addDerived(name, proof, guard.overwriting());
  }

  /**
   * Declares a dependent file that this output does not have, after all that it has were added. An
   * old one of ours is deleted when the new files appear.
   *
   * @return false if a file that is not ours is there, and stays
   */
  public boolean addAbsent(String name, OutputGuard.Proof proof) throws IOException {
    Optional<String> twin = besideLinkTarget(name);
    if (twin.isPresent()) {
      markAbsent(twin.get(), proof);
    }
    return markAbsent(name, proof);
  }

  private boolean markAbsent(String name, OutputGuard.Proof proof) throws IOException {
    Path file = LocalPaths.of(name);
    if (isMember(LocalPaths.followLinks(file))) {
      return true;
    }
    absent.put(file, proof);
    if (OutputGuard.isOurs(FileTree.LOCAL, file.toString(), proof)) {
      guard.checkPlace(FileTree.LOCAL, name, false);

      return true;
    }
    return !Files.exists(file);
  }

  /** Writes under temporary names, then renames. */
  public void write(OutputStream stdout, Contents contents) throws IOException {

    try {
      claim();
      open(new ArrayList<>(), claims.isEmpty() ? stdout : new UntilClosedPipe(stdout), contents);
      for (Map.Entry<Member, Member> copy : copies.entrySet()) {
        try (OutputStream out = create(copy.getKey())) {
          Files.copy(claimOf(copy.getValue()).draft(), out);
        }
      }
      FileClaim.uninterrupted(this::commit);
    } catch (IOException e) {
      throw members.get(0).name.equals(LocalPaths.STANDARD)
          ? e
          : new RunFailure("cannot write " + members.get(0).name, e);
    } finally {

      release();
    }
  }

  private FileSet addDerived(String name, OutputGuard.Proof proof, OutputGuard policy)
      throws IOException {
    policy.checkDerivedFile(FileTree.LOCAL, name, proof);
    addChecked(name, policy.overwrite());
    Optional<String> twin = besideLinkTarget(name);
    if (twin.isPresent()) {
      Path target = LocalPaths.followLinks(Path.of(twin.get()));
      if (!isMember(target)) {
        policy.checkDerivedFile(FileTree.LOCAL, twin.get(), proof);
        copies.put(
            new Member(twin.get(), target, false, policy.overwrite()),
            members.get(members.size() - 1));
      }
    }
    return this;
  }

  /**
   * If the first file is a symbolic link, the name that is derived from its target as the given one
   * is from the link. The output is read under both names, so both need their derived files.
   */
  private Optional<String> besideLinkTarget(String name) {
    if (members.isEmpty()
        || members.get(0).isStream
        || !Files.isSymbolicLink(LocalPaths.of(members.get(0).name))) {
      return Optional.empty();
    }
    String link = members.get(0).name;
    String target = members.get(0).target.toString();
    int stem = Arrays.mismatch(link.toCharArray(), name.toCharArray());
    return stem < 0 || !target.endsWith(link.substring(stem))
        ? Optional.empty()
        : Optional.of(
            target.substring(0, target.length() - link.length() + stem) + name.substring(stem));
  }

  /** The members, then their copies. */
  private List<Member> allFiles() {
    return Stream.concat(members.stream(), copies.keySet().stream()).toList();
  }

  private FileSet addChecked(String name, boolean replaces) throws IOException {
    Path target = LocalPaths.followLinks(LocalPaths.of(name));
    boolean stream = LocalPaths.isStream(name);
    if (!stream) {
      DeployMode.refuseIfLost(target);
      refuseIf(isMember(target), name + " is named for two of the files: give each its own name");
    }
    members.add(new Member(name, target, stream, replaces));
    return this;
  }

  private boolean isMember(Path target) throws IOException {
    String wanted = target.toFile().getCanonicalPath();
    for (Member member : allFiles()) {
      if (!member.isStream && member.target.toFile().getCanonicalPath().equals(wanted)) {
        return true;
      }
    }
    return false;
  }

  /** Another run may have finished since the files were added, so they are checked again. */
  private void claim() throws IOException {
    if (!members.get(0).isStream && Files.exists(members.get(0).target)) {
      for (DependentFile kind : DependentFile.all()) {
        addAbsent(members.get(0).name + kind.suffix(), kind.proof());
      }
    }
    for (Member member : allFiles()) {
      if (!member.isStream) {
        claims.put(member, FileClaim.take(member.target));
        OutputGuard.checkReplace(member.name, Files.exists(member.target), member.replaces);
      }
    }
    for (Map.Entry<Path, OutputGuard.Proof> file : absent.entrySet()) {
      if (OutputGuard.isOurs(FileTree.LOCAL, file.getKey().toString(), file.getValue())) {
        Member old = new Member(file.getKey().toString(), file.getKey(), false, true);
        claims.put(old, FileClaim.take(old.target));
        stale.add(old);
      } else {
        FileClaim.removeLeftover(file.getKey());
      }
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
      opened.add(out);
      open(opened, stdout, contents);
    }
  }

  private OutputStream create(Member member) throws IOException {
    FileClaim claim = claims.get(member);
    if (claim == null) {
      // A descriptor may lead to a log, which must not be truncated.
      return Files.newOutputStream(member.target, StandardOpenOption.APPEND);
    }
    OutputStream out = claim.output();
    LocalPaths.copyPermissions(member.target, claim.draft());
    return out;
  }

  /**
   * A lone file is replaced in one step. Of several, the first one is taken away first and appears
   * last, so that it never lies beside the files of another run.
   */
  private void commit() throws IOException {
    List<Member> files = allFiles().stream().filter(claims::containsKey).toList();
    if (files.size() == 1 && stale.isEmpty() && files.get(0).replaces) {
      claimOf(files.get(0)).moveTo(files.get(0).target, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    Deque<Closeable> undo = new ArrayDeque<>();
    try {
      for (Member old : Stream.concat(files.stream(), stale.stream()).toList()) {
        if (old.replaces && Files.exists(old.target)) {
          Path backup = Files.move(old.target, claimOf(old).backup());
          undo.push(() -> Files.move(backup, old.target));
        }
      }
      for (int i = files.size() - 1; i >= 0; i--) {
        Path target = files.get(i).target;
        claimOf(files.get(i)).moveTo(target);
        undo.push(() -> Files.delete(target));
      }
    } catch (IOException e) {
      for (Closeable step : undo) {
        step.close();
      }
      throw e;
    }
    for (FileClaim claim : claims.values()) {
      Files.deleteIfExists(claim.backup());
    }
  }

  private FileClaim claimOf(Member member) {
    return requireNonNull(claims.get(member));
  }

  private void release() {
    for (FileClaim claim : claims.values()) {
      try {
        claim.close();
      } catch (IOException leftForTheNextRun) {
        // A temporary file that stays is hidden, and the next run of this output removes it.
      }
    }
  }

  /** Discards what a closed pipe does not take, so that the other files are still completed. */
  private static final class UntilClosedPipe extends OutputStream {
    private final OutputStream pipe;
    private boolean closed;

    UntilClosedPipe(OutputStream pipe) {
      this.pipe = pipe;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        if (!closed) {
          pipe.write(bytes, offset, length);
          pipe.flush();
        }
      } catch (ClosedPipe e) {
        closed = true;
      }
    }
  }

  /** Compresses for speed more than for size. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
