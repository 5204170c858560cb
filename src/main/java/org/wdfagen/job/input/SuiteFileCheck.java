package org.wdfagen.job.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.wdfagen.analysis.InMemoryIndex;
import org.wdfagen.analysis.LcpArray;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.job.report.MatchJob;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.file.SequenceFiles;
import org.wdfagen.storage.format.answer.AnswerCsv;
import org.wdfagen.storage.format.answer.LcpFormat;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;

/**
 * Checks one automaton of a suite against its row of the index: the rules, a claim that the source
 * reaches every state, and its answers.
 *
 * @param outcomes counts the checks that were made or skipped, by the phrase for the summary
 */
record SuiteFileCheck(Path directory, Map<String, String> row, Map<String, Long> outcomes) {
  private static final Pattern CONNECTED =
      Pattern.compile(" --(connected|reachable|minimize|model trie|trie) ");

  /** The first fault, if there is one. */
  Optional<String> fault(Supplier<Cluster> cluster) {
    // Every file that goes with an automaton is named after it.
    for (String name : new TreeSet<>(row.values())) {
      if (name.startsWith(cell("file")) && !Files.isRegularFile(directory.resolve(name))) {
        return Optional.of(name + " is missing");
      }
    }
    if (holdsGenomes(row)) {
      return Optional.empty();
    }
    try {
      Input input = open(directory, row);
      Optional<String> fault = ruleFault(input.verify(claims(), cluster, Monitor.SILENT).faults());
      if (fault.isPresent() || !(isConnected() || has("patterns") || has("lcp"))) {
        return fault;
      }
      try (OpenedAutomaton opened = input.open(OptionalLong.empty(), Monitor.SILENT)) {
        return furtherFault(withLabelsOfPatterns(opened));
      }
    } catch (IOException
        | UncheckedIOException
        | IllegalStateException
        | UsageException unreadable) {
      return Optional.of(String.valueOf(unreadable.getMessage()));
    }
  }

  static boolean holdsGenomes(Map<String, String> row) {
    return SequenceFiles.hasSequenceName(row.getOrDefault("file", ""));
  }

  /** The automaton of a row. */
  static Input open(Path directory, Map<String, String> row) throws IOException {
    InputPath path =
        new InputPath(
            directory.resolve(row.getOrDefault("file", "")).toString(), null, ReadOptions.DEFAULT);
    return path.path().endsWith(".graphml") ? new GraphMlInput(path) : path.open();
  }

  boolean isCrossed() {
    return cell("verdict").equals("not-wheeler");
  }

  private Verification claims() {
    // The index of release 1.1 has only the sizes that were drawn.
    String stored =
        row.containsKey("stored_n")
            ? "stored_"
            : cell("command").contains("--reachable") ? "unknown_" : "";
    Claim claim =
        Claim.NONE
            .with(Claim.Quantity.STATES, size(stored + "n"))
            .with(Claim.Quantity.EDGES, size(stored + "m"))
            .with(Claim.Quantity.SIGMA, size(stored + "sigma"))
            .waiving(Claim.Waiver.EVERY_LABEL, cell("command").contains("--allow-unused-labels"));
    return new Verification(
        claim,
        Optional.of(Models.REGISTRY.named(row.getOrDefault("stored_model", cell("model")))),
        Settings.NONE,
        false);
  }

  private Optional<String> ruleFault(List<String> found) {
    if (!isCrossed()) {
      return found.stream().findFirst();
    }
    return found.stream().noneMatch(fault -> fault.startsWith(Rule.WITHIN_LABEL.toString()))
        ? Optional.of("it is listed as not Wheeler, but no two edges cross")
        : found.stream().filter(fault -> fault.startsWith(Rule.SIZES.toString())).findFirst();
  }

  private Optional<String> furtherFault(Graph graph) throws IOException {
    Sizes sizes = graph.sizes();
    if (isConnected() && fits("connectivity", Reachability.bytes(sizes, false))) {
      long reached = Reachability.of(graph.edges(), !isCrossed()).ones();
      if (reached < sizes.n()) {
        return Optional.of(
            "it is listed as connected, but the source reaches "
                + reached
                + " of "
                + sizes.n()
                + " states");
      }
    }
    if (has("patterns")
        && fits("the answers to the patterns", InMemoryIndex.bytes(sizes))
        && !holdsAnswers(graph)) {
      return Optional.of(
          cell("pattern_answers") + " does not hold the answers to " + cell("patterns"));
    }
    if (has("maximal_matches")
        && fits("the maximal matches", InMemoryIndex.bytes(sizes))
        && !holds(
            "maximal_matches",
            out -> match(graph, new MatchJob.Query(false, size("maximal")), out))) {
      return Optional.of(
          cell("maximal_matches") + " does not hold the maximal matches of " + cell("patterns"));
    }
    if (has("lcp")
        && fits("the LCP array", LcpArray.bytes(sizes))
        && !holds(
            "lcp", out -> LcpFormat.CSV.write(LcpArray.of(graph.edges(), Monitor.SILENT), out))) {
      return Optional.of(cell("lcp") + " does not hold its LCP array");
    }
    return Optional.empty();
  }

  /**
   * The index of release 1.2 does not say where patterns start, but the header of the answers does.
   */
  private boolean holdsAnswers(Graph graph) throws IOException {
    try (BufferedReader answers =
        Files.newBufferedReader(directory.resolve(cell("pattern_answers")), ISO_8859_1)) {
      if (has("reads")) {
        return Arrays.equals(
            digest(out -> copyWithoutOrigins(answers, out)),
            digest(out -> match(graph, new MatchJob.Query(false, 0), out)));
      }
      boolean fromSource =
          has("from_source") || String.valueOf(answers.readLine()).endsWith(",accepted");
      return holds("pattern_answers", out -> match(graph, new MatchJob.Query(fromSource, 0), out));
    }
  }

  /** Where a read comes from is not in the automaton, so only the checksum covers that. */
  private static void copyWithoutOrigins(BufferedReader answers, OutputStream out)
      throws IOException {
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      int end = line.length();
      for (int i = 0; i < AnswerCsv.READ_COLUMNS.size(); i++) {
        end = Math.max(0, line.lastIndexOf(',', end - 1));
      }
      out.write((line.substring(0, end) + "\n").getBytes(ISO_8859_1));
    }
  }

  private void match(Graph graph, MatchJob.Query query, OutputStream out) throws IOException {
    try (BufferedReader patterns = Files.newBufferedReader(directory.resolve(cell("patterns")))) {
      PatternSource lines =
          () -> {
            String line = patterns.readLine();
            return line == null ? null : new PatternSource.Item(line, "");
          };
      MatchJob.run(graph, lines, false, query, out, Monitor.SILENT);
    }
  }

  /**
   * The patterns of a compact file are in numbers, unless they are reads. So are those of iol with
   * no names, whose bytes may be read as characters.
   */
  private Graph withLabelsOfPatterns(OpenedAutomaton opened) {
    Graph graph = opened.graph();
    Labels labels = graph.labels();
    if (cell("file").endsWith(".L")
        && !cell("command").contains(" --labels=")
        && !labels.text().isEmpty()) {
      return graph.with(
          new Labels(
              0, List.of(), labels.text().stream().map(name -> name.codePointAt(0)).toList()));
    }
    return opened.storesNumbers() && !has("reads") ? graph.with(labels.withoutText()) : graph;
  }

  /** True if the file that a column names has just what a writer gives. */
  private boolean holds(String column, StreamWriter expected) throws IOException {
    return Arrays.equals(
        digest(expected),
        DigestUtils.digest(DigestUtils.getSha256Digest(), directory.resolve(cell(column))));
  }

  private static byte[] digest(StreamWriter contents) throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    contents.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return digest.digest();
  }

  /** Notes whether the heap suffices for a check. */
  private boolean fits(String check, long bytes) {
    boolean fits = Heap.holds(bytes);
    outcomes.merge(
        fits ? "checked " + check + " of" : "for lack of --driver-memory, skipped " + check + " of",
        1L,
        Long::sum);
    return fits;
  }

  private boolean isConnected() {
    return has("connected") || CONNECTED.matcher(cell("command")).find();
  }

  private boolean has(String column) {
    return !cell(column).isEmpty();
  }

  private String cell(String column) {
    return row.getOrDefault(column, "");
  }

  private long size(String column) {
    return row.containsKey(column) ? Numbers.count(row.get(column)) : Claim.UNKNOWN;
  }
}
