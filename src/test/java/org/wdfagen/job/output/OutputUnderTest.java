package org.wdfagen.job.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.wdfagen.testing.Tables;

/** A kind of output on a file system, and what a reader with none of our code finds in it. */
enum OutputUnderTest {
  FILE(""),
  SUITE(""),
  TABLE(""),
  CORPUS(""),
  TABLE_IN_BUCKET("gs://"),
  CORPUS_IN_BUCKET("gs://");

  // There are four requests. Of the specs, the second and third add entries, and the last has
  // another seed.

  private static final List<String> DRAWS =
      List.of(
          "-s 1 --shuffle-states",
          "-s 2 --shuffle-states",
          "-s 3",
          "-s 1 --shuffle-states --final-fraction 0.5");
  private static final List<String> ENTRIES =
      List.of(
          "[a]\nshuffle-states = true\npatterns = 3\npattern-length = 2\n",
          "[b]\nreachable = true\nfrom-source = true\npatterns = 2\npattern-length = 1\n",
          "[c]\nreplicates = 9\n");
  private static final Pattern DATA =
      Pattern.compile("((?:edges|automata|patterns|_states)/)?part-.*|[^._][^/]*");
  private static final Map<String, List<List<String>>> ROWS = new HashMap<>();

  private final String scheme;

  OutputUnderTest(String scheme) {
    this.scheme = scheme;
  }

  boolean hasSpec() {
    return this == SUITE || name().startsWith("CORPUS");
  }

  /** The output's path, as a command takes it. */
  String path(Path folder) {
    return scheme + folder.resolve(this == FILE ? "out/a.inter" : "out");
  }

  /** The command that writes a request into a folder. */
  String command(int request, Path folder) throws IOException {
    if (!hasSpec()) {
      return "generate -n 30 -m 70 -a 3 " + DRAWS.get(request) + " -o " + path(folder);
    }
    String spec =
        "n = 30\nm = 70\nsigma = 3\n"
            + String.join("", ENTRIES.subList(0, request % ENTRIES.size() + 1));
    Path file =
        Files.writeString(
            folder.resolve("spec"), "seed = " + (1 + request / ENTRIES.size()) + "\n" + spec);
    return "corpus " + file + (this == SUITE ? " --format dot" : "") + " -o " + path(folder);
  }

  /** True if the second request can be written where the first one is, with no --overwrite. */
  boolean grows(int from, int to) {
    return hasSpec() && (from == to || (from < to && to < ENTRIES.size()));
  }

  /** The file whose presence says that the output is finished. */
  Path mark(Path folder) {
    return folder
        .resolve("out")
        .resolve(this == FILE ? "a.inter" : this == SUITE ? "index.csv" : "_SUCCESS");
  }

  /** The files that a reader takes. */
  List<Path> dataFiles(Path folder) throws IOException {
    Path root = folder.resolve("out");
    return Files.exists(root)
        ? Tables.files(root).stream()
            .filter(file -> DATA.matcher(root.relativize(file).toString()).matches())
            .toList()
        : List.of();
  }

  /**
   * The size and a hash of each text file, and of the sorted rows of each directory of Parquet
   * files.
   */
  Map<String, String> contents(Path folder) throws IOException {
    Map<String, List<String>> contents = new TreeMap<>();
    for (Path file : dataFiles(folder)) {
      String bytes = Files.readString(file, ISO_8859_1);
      if (bytes.startsWith("PAR1")) {
        List<String> rows =
            contents.computeIfAbsent(
                file.getParent().getFileName() + "/", name -> new ArrayList<>());
        ROWS.computeIfAbsent(
                bytes, unread -> Tables.duck("SELECT * FROM read_parquet('" + file + "')"))
            .forEach(row -> rows.add(row.toString()));
        Collections.sort(rows);
      } else {
        contents.put(file.getFileName().toString(), bytes.lines().toList());
      }
    }
    Map<String, String> hashes = new TreeMap<>();
    contents.forEach((name, rows) -> hashes.put(name, rows.size() + " rows #" + rows.hashCode()));
    return hashes;
  }
}
