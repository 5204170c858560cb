package org.wdfagen.storage.file;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.wdfagen.util.io.TextEncoding;

/**
 * The files of sequences that a user's paths name, in order.
 *
 * @param skipped the entries of directories that do not have the name of a sequence file
 */
public record SequenceFiles(List<Entry> files, List<String> skipped) implements Serializable {
  private static final String COMPRESSED = "\\.(b?gz|bz2|xz)";
  private static final Pattern NAME =
      Pattern.compile(
          "(?is).+\\.(f[anq]|f[an]a|ffn|frn|fas|fsa|mfa|fast[aq]|seq|pep)("
              + COMPRESSED
              + "|\\.zst)?");
  private static final Pattern GLOB = Pattern.compile("(?s).*[*?\\[{].*");

  /** A compressed byte holds about this many nucleotides. */
  private static final int LETTERS_PER_COMPRESSED_BYTE = 4;

  /**
   * A file, or a stream of no known size.
   *
   * @param name its name in messages
   * @param path its full path
   */
  public record Entry(String name, String path, long bytes, boolean isStream)
      implements Serializable {
    /** About how many letters it holds at most. */
    public long letters() {
      return name.matches("(?is).*" + COMPRESSED) ? LETTERS_PER_COMPRESSED_BYTE * bytes : bytes;
    }
  }

  /**
   * Lists each path in turn: a file, a directory or a glob. The last two are in the order of their
   * names.
   *
   * @param anyName whether a directory gives all of its files, and not only those named as FASTA or
   *     FASTQ
   */
  public static SequenceFiles of(List<String> paths, FileTree tree, boolean anyName)
      throws IOException {
    SequenceFiles all = new SequenceFiles(new ArrayList<>(), new ArrayList<>());
    for (String path : paths) {
      if (!LocalPaths.isRemote(path) && LocalPaths.isStream(path)) {
        all.files.add(new Entry(path, path, 0, true));
        continue;
      }
      List<String> found = matches(path, tree);
      refuseIf(found.isEmpty(), "there is no file " + path + ": check the sequence file's path");
      // A glob with ** has matched the files of each directory already.
      boolean isDeep = path.matches("(?s)(.*/)?\\*\\*/.*[^/]");
      for (String name : found) {
        if (!isDeep || !tree.isDirectory(tree.locate(name))) {
          all.add(name, tree, anyName);
        }
      }
    }
    return all;
  }

  /** Replaces each {@code @FILE} by the paths on its lines, unless a file has that very name. */
  public static List<String> expandLists(List<String> paths) throws IOException {
    List<String> all = new ArrayList<>();
    for (String path : paths) {
      if (!isList(path)) {
        all.add(path);
        continue;
      }
      try (InputStream in =
              Files.newInputStream(LocalPaths.existingFile(path.substring(1), "list"));
          BufferedReader lines = new BufferedReader(TextEncoding.open(in, path))) {
        refuseIf(
            LocalPaths.isStream(path.substring(1)),
            "a list of paths is read several times: save " + path.substring(1) + " as a file");
        refuseIf(
            !all.addAll(
                lines
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .toList()),
            path.substring(1) + " lists no path: put one on each line");
      }
    }
    return all;
  }

  /** True if a path is {@code @} and the name of a list of paths. */
  public static boolean isList(String path) {
    return path.startsWith("@") && !Files.exists(LocalPaths.of(path));
  }

  /** True if a path names something on this machine. */
  public static boolean isLocal(String path) throws IOException {
    return !LocalPaths.isRemote(path)
        && (LocalPaths.isStream(path) || !matches(path, FileTree.LOCAL).isEmpty());
  }

  /** True if a name has an extension of FASTA or FASTQ. */
  public static boolean hasSequenceName(String name) {
    return NAME.matcher(name).matches();
  }

  /** About how many letters the files hold at most. */
  public long letters() {
    return files.stream().mapToLong(Entry::letters).sum();
  }

  private void add(String name, FileTree tree, boolean anyName) throws IOException {
    if (!tree.isDirectory(tree.locate(name))) {
      files.add(new Entry(name, tree.locate(name), tree.size(tree.locate(name)), false));
      return;
    }
    int before = files.size();
    for (String entry : entries(name, tree)) {
      if ((anyName || hasSequenceName(entry)) && !tree.isDirectory(tree.locate(entry))) {
        add(entry, tree, anyName);
      } else {
        skipped.add(entry);
      }
    }
    refuseIf(
        files.size() == before,
        name
            + " has no file"
            + (anyName ? "" : " with an extension of FASTA or FASTQ")
            + ": name its files by a glob in quotes, such as '"
            + name.replaceFirst("/+$", "")
            + (anyName ? "/**/*.txt'" : "/**/*.fna'"));
  }

  /** The path itself if it exists, and otherwise what it matches as a glob. */
  private static List<String> matches(String path, FileTree tree) throws IOException {
    if (tree.exists(tree.locate(path))) {
      return List.of(path);
    }
    String trimmed = path.replaceFirst("/+$", "");
    if (!GLOB.matcher(trimmed).matches()) {
      return List.of();
    }
    int slash = trimmed.lastIndexOf('/');
    String name = trimmed.substring(slash + 1);
    PathMatcher last;
    try {
      // Java negates a class with ! alone, and takes ^ for a member.
      last = FileSystems.getDefault().getPathMatcher("glob:" + name.replace("[^", "[!"));
    } catch (PatternSyntaxException e) {
      return List.of();
    }
    Set<String> found = new TreeSet<>();
    for (String parent :
        slash < 0 ? List.of(".") : matches(trimmed.substring(0, slash + 1), tree)) {
      if (name.equals("**")) {
        addTree(parent, path.endsWith("/"), tree, found);
      } else if (tree.isDirectory(tree.locate(parent))) {
        entries(parent, tree).stream()
            .filter(entry -> last.matches(Path.of(entry.substring(entry.lastIndexOf('/') + 1))))
            .forEach(found::add);
      }
    }
    return List.copyOf(found);
  }

  /**
   * Adds the directories or else the files at and below a path. As in bash, no link to a directory
   * is entered.
   */
  private static void addTree(String path, boolean directories, FileTree tree, Set<String> found)
      throws IOException {
    boolean isDirectory = tree.isDirectory(tree.locate(path));
    if (isDirectory == directories) {
      found.add(path);
    }
    if (isDirectory
        && (path.endsWith("/")
            || LocalPaths.isRemote(path)
            || !Files.isSymbolicLink(LocalPaths.of(path)))) {
      for (String entry : entries(path, tree)) {
        addTree(entry, directories, tree, found);
      }
    }
  }

  /** The paths in a directory, sorted, less those that a shell or Hadoop hides. */
  private static List<String> entries(String directory, FileTree tree) throws IOException {
    String prefix = directory.equals(".") ? "" : directory.replaceFirst("/*$", "/");
    List<String> names = new ArrayList<>();
    tree.allEntries(
        tree.locate(directory),
        name -> name.startsWith(".") || name.equals("_SUCCESS") || names.add(prefix + name));
    return names.stream().sorted().toList();
  }
}
