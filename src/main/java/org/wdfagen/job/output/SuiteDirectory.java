package org.wdfagen.job.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;

/**
 * Manages a suite's directory, and decides which of its files may be deleted. The marker file has a
 * line that identifies the spec, and from version 2 on a line for each file of the suite.
 */
final class SuiteDirectory {
  /** The name that a run claims, so that two runs cannot mix their files. */
  static final String CLAIM = "*";

  private static final String MARKER = DirectoryKind.SUITE_MARKER;
  private static final Pattern TITLE =
      Pattern.compile("wdfagen suite, version (\\d{1,9}), spec (\\S+)");
  private static final Pattern FILE_NAME = Pattern.compile("\\d+-[a-z]+-\\d+-\\d+\\.[\\w.]+");

  private final Path path;
  private final SuiteIndex index;
  private final OutputGuard guard;

  /** True if a finished suite is there and stays, since the spec starts with its automata. */
  private boolean continues;

  private final List<String> obsolete = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();

  /**
   * Rejects a directory that cannot be used, and collects the obsolete files in it. It writes
   * nothing.
   */
  SuiteDirectory(Path path, SuiteIndex index, OutputGuard guard) throws IOException {
    this.guard = guard.overwriting();
    boolean overwrite = guard.overwrite();
    guard.checkPlace(FileTree.LOCAL, path.resolve(MARKER).toString(), false);
    this.path = path;
    this.index = index;
    DeployMode.refuseIfLost(path);
    refuseIf(
        Files.exists(path) && !Files.isDirectory(path),
        path + " exists and is a file: choose another path for the suite");
    Set<String> entries =
        new TreeSet<>(List.of(requireNonNullElse(path.toFile().list(), new String[0])));
    entries.remove(FileClaim.temporaryName(CLAIM));
    entries.remove(DirectoryKind.LIKE_RECORD);
    entries.stream().filter(FileClaim::isTemporary).forEach(obsolete::add);
    obsolete.forEach(entries::remove);
    if (entries.isEmpty()) {
      return;
    }
    List<String> marker = entries.contains(MARKER) ? lines(MARKER) : List.of();
    Matcher title = TITLE.matcher(marker.isEmpty() ? "" : marker.get(0));
    OutputGuard.checkKind(path, "suite", title.matches());
    refuseIf(
        Integer.parseInt(title.group(1)) > SuiteIndex.VERSION,
        path + " is a suite of version " + title.group(1) + ": use a newer wdfagen");
    boolean finished = entries.contains(SuiteIndex.NAME);
    List<String> listed = marker.subList(1, marker.size());
    if (finished && !overwrite && index.extendsSuite(title.group(2), listed)) {
      continues = true;
      List<String> files = index.dataFiles();
      files
          .subList(listed.size(), files.size())
          .forEach(name -> OutputGuard.checkDelete(path.resolve(name), !entries.contains(name)));
      return;
    }
    OutputGuard.checkReplace(path, finished, overwrite);
    if (finished || !title.group(2).equals(index.fingerprint().toString())) {
      refuseIf(
          !overwrite,
          path
              + " holds an unfinished suite of another spec or format: resume it with that one, or"
              + " add --overwrite");
      findObsolete(entries, marker.size() > 1 ? marker : firstVersionFiles(entries));
      for (String name : obsolete) {
        guard.checkPlace(FileTree.LOCAL, path.resolve(name).toString(), false);
      }
    }
  }

  /** Deletes what an earlier suite wrote, unless this one resumes it, and marks the directory. */
  void claim(Monitor monitor) throws IOException {
    if (!continues) {
      Files.deleteIfExists(path.resolve(SuiteIndex.NAME));
    }
    for (String name : obsolete) {
      Files.deleteIfExists(path.resolve(name));
    }
    if (!unknown.isEmpty()) {
      monitor.say("kept, since nothing shows that wdfagen wrote them: " + FileSink.listed(unknown));
    }
    write(
        MARKER,
        out ->
            out.write(
                ("wdfagen suite, version "
                        + SuiteIndex.VERSION
                        + ", spec "
                        + index.fingerprint()
                        + "\n"
                        + String.join("\n", index.dataFiles())
                        + "\n")
                    .getBytes(UTF_8)));
  }

  /** True if the index lists every automaton whose file exists, so that nothing is left to do. */
  boolean isComplete(long files) throws IOException {
    return continues
        && lines(SuiteIndex.NAME).size() == files + 1
        && lines(MARKER).get(0).endsWith(index.fingerprint().toString());
  }

  void finish(StreamWriter rows) throws IOException {
    write(SuiteIndex.NAME, rows);
  }

  private void write(String name, StreamWriter contents) throws IOException {
    new FileSet(guard)
        .add(path.resolve(name).toString())
        .write(OutputStream.nullOutputStream(), out -> contents.writeTo(out.get(0)));
  }

  /**
   * Collects the listed files that exist. A name in the list never leads to a path outside the
   * directory.
   */
  private void findObsolete(Set<String> entries, List<String> listed) throws IOException {
    for (String name : listed) {
      if (entries.remove(name)) {
        obsolete.add(name);
      }
      for (Sidecar sidecar : Transforms.allSidecars()) {
        if (entries.contains(sidecar.beside(name))
            && sidecar.isAt(path.resolve(sidecar.beside(name)))) {
          entries.remove(sidecar.beside(name));
          obsolete.add(sidecar.beside(name));
        }
      }
    }
    // A foreign file with one of the new names would be mistaken for a finished one.
    index
        .dataFiles()
        .forEach(name -> OutputGuard.checkDelete(path.resolve(name), !entries.contains(name)));
    entries.stream().filter(FILE_NAME.asMatchPredicate()).forEach(unknown::add);
  }

  /**
   * Version 1 lists its files only in the index. If that is missing, a file counts as ours if our
   * sidecar lies beside it.
   */
  private List<String> firstVersionFiles(Set<String> entries) throws IOException {
    List<String> names = new ArrayList<>();
    if (entries.contains(SuiteIndex.NAME)) {
      lines(SuiteIndex.NAME).stream()
          .map(row -> row.split(",", 3))
          .filter(cells -> cells.length == 3)
          .forEach(cells -> names.add(cells[1]));
    } else {
      for (String name : entries) {
        for (Sidecar sidecar : Transforms.allSidecars()) {
          if (name.endsWith(sidecar.beside("")) && sidecar.isAt(path.resolve(name))) {
            names.add(name.substring(0, name.lastIndexOf('.')));
          }
        }
      }
    }
    return names.stream().filter(FILE_NAME.asMatchPredicate()).toList();
  }

  private List<String> lines(String name) throws IOException {
    return new String(Files.readAllBytes(path.resolve(name)), UTF_8).lines().toList();
  }
}
