package org.wdfagen.storage.file;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.io.TextEncoding;

/**
 * Decides what a command may write, given the files that it reads. Every output passes through it.
 *
 * <ul>
 *   <li>An output never overlaps an input, and never lies inside a table, corpus or job array. It
 *       never replaces a file of a suite.
 *   <li>A path that the user named is replaced only with {@code --overwrite}. Patterns or query
 *       results never replace a directory of automata.
 *   <li>A path that was derived from that name is replaced only if its content shows that it is
 *       ours.
 * </ul>
 */
public final class OutputGuard {
  private static final Place FOREIGN = new Place(Optional.empty(), Set.of());

  private final List<String> inputs;
  private final boolean overwrite;

  /** A cache of the directories that have been checked, since a series puts many files into one. */
  private final Map<String, Place> places;

  /** A directory's kind, and the names that a suite has taken in it. */
  private record Place(Optional<DirectoryKind> kind, Set<String> reserved) {}

  /** Tells whether the content of an existing file shows that wdfagen wrote it. */
  @FunctionalInterface
  public interface Proof {
    /** The stream is closed by the caller. */
    boolean isOurs(InputStream content) throws IOException;

    /** A proof by the first characters of a text file, which may be compressed. */
    static Proof byStart(Predicate<String> test) {
      return content -> TextEncoding.start(content).filter(test).isPresent();
    }
  }

  /** A guard for a command that reads these paths, of which {@code -} is standard input. */
  public OutputGuard(List<String> inputs, boolean overwrite) {
    this(inputs, overwrite, new HashMap<>());
  }

  private OutputGuard(List<String> inputs, boolean overwrite, Map<String, Place> places) {
    this.inputs = inputs;
    this.overwrite = overwrite;
    this.places = places;
  }

  public boolean overwrite() {
    return overwrite;
  }

  /** The same guard for files that are known to be left from an earlier run. */
  public OutputGuard overwriting() {
    return new OutputGuard(inputs, true, places);
  }

  /** The guard with which a suite writes its own directory. */
  public OutputGuard forSuiteAt(String directory) {
    return new OutputGuard(inputs, true, new HashMap<>(Map.of(directory, FOREIGN)));
  }

  /** Checks a file that the user named. */
  public void checkFile(FileTree tree, String name) throws IOException {
    String path = checkPlace(tree, name, false);
    refuseIf(tree.isDirectory(path), name + " is a directory: name a file");
    checkReplace(name, tree.exists(path), overwrite);
  }

  /** Checks a file whose name was derived from one that the user gave. */
  public void checkDerivedFile(FileTree tree, String name, Proof proof) throws IOException {
    String path = checkPlace(tree, name, false);
    checkDelete(name, !tree.exists(path) || isOurs(tree, path, proof));
    checkReplace(name, tree.exists(path), overwrite);
  }

  /**
   * Checks a directory that is to hold some kind of output. The caller then checks its entries.
   *
   * @param isRange whether it is a range of an automaton, and so may join a job array
   */
  public void checkDirectory(FileTree tree, String name, DirectoryKind kind, boolean isRange)
      throws IOException {
    Optional<DirectoryKind> old = DirectoryKind.of(tree, checkPlace(tree, name, isRange));
    if (old.isPresent()
        && !kind.holdsAutomata()
        && old.get() != kind
        && old.get() != DirectoryKind.IN_PROGRESS) {
      throw new UsageException(
          name
              + " holds a "
              + old.get()
              + ", which a "
              + kind
              + " never replaces: choose another path");
    }
  }

  /**
   * Refuses a path that overlaps an input or lies inside a directory of ours, and returns it in
   * full.
   */
  public String checkPlace(FileTree tree, String name, boolean isRange) throws IOException {
    String path = tree.locate(name);
    for (String input : inputs) {
      refuseOverlap(tree, name, path, input);
    }
    int root = path.indexOf('/', LocalPaths.isRemote(path) ? path.indexOf("://") + 3 : 0);
    for (int end = path.lastIndexOf('/'); end > root; end = path.lastIndexOf('/', end - 1)) {
      String directory = path.substring(0, end);
      Place place = places.computeIfAbsent(directory, unknown -> placeAt(tree, directory));
      refuseIf(
          place.reserved.contains(path.substring(end + 1).replaceFirst("/.*", "")),
          name
              + " belongs to the suite "
              + directory
              + ", which only corpus changes: choose another path");
      Optional<DirectoryKind> kind = place.kind;
      if (kind.isPresent() && !(isRange && kind.get() == DirectoryKind.JOB_ARRAY)) {
        throw new UsageException(
            name
                + " is inside the "
                + kind.get()
                + " "
                + directory
                + ", and would damage it: choose a path outside it");
      }
    }
    return path;
  }

  /** True if a file exists, and its content shows that it is ours. */
  public static boolean isOurs(FileTree tree, String path, Proof proof) throws IOException {
    if (!tree.exists(path)
        || tree.isDirectory(path)
        || (!LocalPaths.isRemote(path) && LocalPaths.isStream(path))) {
      return false;
    }
    try (InputStream content = tree.read(path)) {
      return proof.isOurs(content);
    }
  }

  /** Refuses to replace an output unless that was asked for. */
  public static void checkReplace(Object path, boolean exists, boolean overwrite) {
    refuseIf(exists && !overwrite, path + " exists: choose another path, or add --overwrite");
  }

  /** Refuses a directory that holds something other than an output of this kind. */
  public static void checkKind(Object path, String kind, boolean ours) {
    refuseIf(
        !ours,
        path
            + " exists and is not a wdfagen "
            + kind
            + ", so it is never replaced: choose another path");
  }

  /** Refuses to delete a file that the user did not name, unless it is ours. */
  public static void checkDelete(Object path, boolean ours) {
    refuseIf(
        !ours,
        "wdfagen did not write "
            + path
            + ", and will not delete it: move it, or choose another path");
  }

  /** A directory that cannot be listed is not one that we wrote. */
  private static Place placeAt(FileTree tree, String directory) {
    try {
      return new Place(DirectoryKind.of(tree, directory), SuiteFiles.reserved(tree, directory));
    } catch (IOException unreadable) {
      return FOREIGN;
    }
  }

  private static void refuseOverlap(FileTree tree, String name, String path, String input)
      throws IOException {
    boolean standard = input.equals(LocalPaths.STANDARD);
    boolean same = LocalPaths.isSame(path, standard ? "/dev/stdin" : input);
    boolean overlaps = false;
    if (!standard && !(LocalPaths.isRemote(input) && tree.equals(FileTree.LOCAL))) {
      // Different schemes, such as s3 and s3a, can name the same bucket.
      String from = withoutScheme(tree.locate(input)) + "/";
      String to = withoutScheme(path) + "/";
      overlaps = from.startsWith(to) || to.startsWith(from);
    }
    refuseIf(
        same || overlaps,
        name
            + " overlaps the input "
            + (standard ? "on standard input" : input)
            + ": choose another path");
  }

  private static String withoutScheme(String path) {
    return path.replaceFirst("^[A-Za-z][A-Za-z0-9+.-]*:", "");
  }
}
