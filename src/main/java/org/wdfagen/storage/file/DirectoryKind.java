package org.wdfagen.storage.file;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wdfagen.util.text.Json;

/** What a directory that wdfagen wrote contains, as its manifest or its markers show. */
public enum DirectoryKind {
  TABLE("table"),
  CORPUS("corpus"),
  /** A directory of tables that are ranges of one automaton. */
  JOB_ARRAY("job array"),
  PATTERNS("table of patterns"),
  RESULT("query result"),
  /** What a run on an object store has written so far. It has no manifest yet. */
  IN_PROGRESS("unfinished table");

  public static final String MANIFEST = "_wdfa.json";

  /** Marks a table that is being written in place, followed by the run's id. */
  public static final String RUN_MARKER = "_wdfa.run-";

  /** Holds the finished pieces of a corpus or suite until they are committed. */
  public static final String UNFINISHED = "_wdfa.unfinished";

  /** Records what the key like of a corpus's spec stood for. */
  public static final String LIKE_RECORD = "_wdfa.like";

  /** The spec that a Parquet corpus was made from. */
  public static final String SPEC = "_wdfa.spec";

  /** Marks the directory of a suite, which may hold other files too. */
  public static final String SUITE_MARKER = "_wdfa.suite";

  /** Describes the files of a suite, and is written last. */
  public static final String SUITE_INDEX = "index.csv";

  private final String noun;

  DirectoryKind(String noun) {
    this.noun = noun;
  }

  /** The kind of a directory, or empty if it may hold the files of users, as a suite does. */
  static Optional<DirectoryKind> of(FileTree tree, String directory) throws IOException {
    if (tree.exists(directory + "/" + SUITE_MARKER)) {
      return Optional.empty();
    } else if (tree.exists(directory + "/" + UNFINISHED)) {
      return Optional.of(CORPUS);
    } else if (tree.exists(directory + "/" + MANIFEST)) {
      return Optional.of(
          switch (manifest(tree, directory).path("kind").asText()) {
            case "corpus" -> CORPUS;
            case "patterns" -> PATTERNS;
            case "result" -> RESULT;
            default -> TABLE;
          });
    }
    return tree.isDirectory(directory) ? ofEntries(tree, directory) : Optional.empty();
  }

  boolean holdsAutomata() {
    return this == TABLE || this == CORPUS || this == JOB_ARRAY;
  }

  @Override
  public String toString() {
    return noun;
  }

  /**
   * The listing stops at the first entry that is not a job, so a large directory costs little. A
   * single range is not taken for a job array, since users keep one beside their other files.
   */
  private static Optional<DirectoryKind> ofEntries(FileTree tree, String directory)
      throws IOException {
    List<String> jobs = new ArrayList<>();
    List<String> markers = new ArrayList<>();
    boolean onlyTables =
        tree.allEntries(
            directory,
            name -> {
              if (name.startsWith("_") || name.startsWith(".")) {
                markers.add(name);
                return true;
              }
              jobs.add(directory + "/" + name);
              return tree.exists(directory + "/" + name + "/" + MANIFEST);
            });
    if (markers.stream().anyMatch(name -> name.startsWith(RUN_MARKER))) {
      return Optional.of(IN_PROGRESS);
    } else if (!onlyTables || jobs.size() < 2) {
      return Optional.empty();
    }
    Set<List<String>> automata = new HashSet<>();
    for (String job : jobs) {
      JsonNode manifest = manifest(tree, job);
      JsonNode range = manifest.path("range");
      automata.add(
          Stream.of("n", "m", "sigma", "seed").map(key -> manifest.path(key).asText()).toList());
      if (automata.size() > 1
          || range.path("to").asLong() - range.path("from").asLong()
              >= manifest.path("m").asLong()) {
        return Optional.empty();
      }
    }
    return Optional.of(JOB_ARRAY);
  }

  private static JsonNode manifest(FileTree tree, String directory) throws IOException {
    try (InputStream in = tree.read(directory + "/" + MANIFEST)) {
      return Json.read(in);
    } catch (IllegalArgumentException damaged) {
      return Json.object();
    }
  }
}
