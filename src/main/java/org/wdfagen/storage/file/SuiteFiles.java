package org.wdfagen.storage.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.recipe.transform.Transforms;

/** Tells the files that belong to a suite from those that its user keeps beside them. */
public final class SuiteFiles {
  /** Matches the names of an automaton's files, and never a path outside the directory. */
  public static final Pattern NAME = Pattern.compile("\\d+-[a-z]+-\\d+-\\d+\\.[\\w.]+");

  private SuiteFiles() {}

  /** The names of the automata's files, whether they exist or not. */
  public static Set<String> listed(FileTree tree, String directory) throws IOException {
    List<String> record = lines(tree, directory + "/" + DirectoryKind.SUITE_MARKER);
    Set<String> names = new TreeSet<>();
    record.forEach(line -> names.add(line.replaceFirst(" .*", "")));
    boolean isFirstVersion = record.size() == 1 && record.get(0).contains("version 1,");
    boolean hasIndex = tree.exists(directory + "/" + DirectoryKind.SUITE_INDEX);
    if (isFirstVersion) {
      lines(tree, directory + "/" + DirectoryKind.SUITE_INDEX)
          .forEach(row -> names.add(row.replaceFirst("^[^,]*,([^,]*),.*", "$1")));
    }
    // Before version 3, a sidecar is known only by its title. In an unfinished suite of version 1,
    // it also vouches for its automaton's file.
    for (String name :
        record.isEmpty() || !record.get(0).matches(".*version [12],.*")
            ? Set.<String>of()
            : tree.list(directory)) {
      for (Sidecar sidecar : Transforms.allSidecars()) {
        String owner = name.replaceFirst(Pattern.quote(sidecar.beside("")) + "$", "");
        if (!owner.equals(name)
            && (names.contains(owner) || (isFirstVersion && !hasIndex))
            && OutputGuard.isOurs(tree, directory + "/" + name, sidecar::isTitleOf)) {
          names.addAll(List.of(owner, name));
        }
      }
    }
    names.removeIf(NAME.asMatchPredicate().negate());
    return names;
  }

  /** The names at which no other command may write. There are none if the directory is no suite. */
  static Set<String> reserved(FileTree tree, String directory) throws IOException {
    if (!tree.exists(directory + "/" + DirectoryKind.SUITE_MARKER)) {
      return Set.of();
    }
    Set<String> names = listed(tree, directory);
    names.addAll(
        List.of(
            DirectoryKind.SUITE_MARKER,
            DirectoryKind.SUITE_INDEX,
            DirectoryKind.LIKE_RECORD,
            DirectoryKind.UNFINISHED));
    return names;
  }

  private static List<String> lines(FileTree tree, String file) throws IOException {
    return new String(tree.readIfExists(file), UTF_8).lines().toList();
  }
}
