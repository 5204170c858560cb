package org.wdfagen.job.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.MaximalSearch;
import org.wdfagen.analysis.search.PatternMatcher;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.storage.format.answer.AnswerCsv;
import org.wdfagen.storage.format.answer.MaximalCsv;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.ByteText;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Answers a stream of patterns with every core, and writes the answers in the patterns' order. */
public final class MatchJob {
  private static final int FIRST_BATCH = 1 << 16;
  private static final int FIRST_BATCH_CHARACTERS = 1 << 23;

  /**
   * What is asked about each pattern.
   *
   * @param fromSource whether paths start at the source, and not at every state
   * @param minLength above 0, the maximal matches with at least this many labels are wanted, in
   *     place of one answer for the whole pattern
   */
  public record Query(boolean fromSource, long minLength) {
    boolean isMaximal() {
      return minLength > 0;
    }
  }

  /** The rows of a batch, and the first letter of it that is outside the alphabet. */
  private record Answered(StreamWriter rows, Optional<String> unknownLetter) {}

  private final LongAdder unknown = new LongAdder();
  private final PatternSource source;
  private final Query query;
  private final SearchIndex index;
  private final AnswerCsv answers;
  private final MaximalCsv maximal;
  private final Alphabet alphabet;
  private final @Nullable Alphabet numbers;
  private long taken;

  private MatchJob(
      PatternSource source, Query query, SearchIndex index, Labels labels, boolean alsoNumbers) {
    this.source = source;
    this.query = query;
    this.index = index;
    answers = new AnswerCsv(index, query.fromSource, false, source.hasNames());
    maximal = new MaximalCsv(source.hasNames());
    alphabet =
        new Alphabet(
            source.kind() == PatternSource.Kind.NUMBERS ? Labels.NUMBERS : labels,
            index.usedLabels());
    numbers = alsoNumbers ? new Alphabet(Labels.NUMBERS, index.usedLabels()) : null;
  }

  /**
   * Writes the CSV. If {@code alsoNumbers} is set, a pattern that is all numbers of labels is read
   * so, and not as names.
   */
  public static void run(
      Graph graph,
      PatternSource patterns,
      boolean alsoNumbers,
      Query query,
      OutputStream out,
      Monitor monitor)
      throws IOException {
    // The length of the first patterns decides whether building an index in memory is worthwhile.
    List<PatternSource.Item> first = read(patterns, FIRST_BATCH, FIRST_BATCH_CHARACTERS);
    long labels = first.stream().mapToLong(item -> item.text().length()).sum();
    boolean hasMore = first.size() == FIRST_BATCH || labels >= FIRST_BATCH_CHARACTERS;
    SearchIndex index = SearchIndex.of(graph, (double) labels, 1, monitor);
    MatchJob job = new MatchJob(patterns, query, index, graph.labels(), alsoNumbers);
    Iterator<PatternSource.Item> again = first.iterator();
    job.answerAll(
            () -> again.hasNext() ? again.next() : hasMore ? patterns.next() : null,
            first.size() == FIRST_BATCH ? Integer.MAX_VALUE : first.size(),
            out)
        .ifPresent(
            example ->
                monitor.say(
                    Units.count(job.unknown.sum(), "pattern has", "patterns have")
                        + " a letter outside the alphabet, such as "
                        + Units.quote(example.replaceAll("\\p{Cntrl}", "?"))
                        + (query.isMaximal() ? ", which no match contains" : ", and so no match")));
    patterns.notes().forEach(monitor::say);
    if (job.taken == 0) {
      monitor.warn("the pattern file is empty, so there is no row");
    }
  }

  /**
   * Writes the rows of about {@code expected} patterns, and returns the first letter that was
   * outside the alphabet.
   */
  private Optional<String> answerAll(PatternSource patterns, int expected, OutputStream out)
      throws IOException {
    int threads = OrderedTasks.allCores();
    int size = index.batchSize(expected, 1, threads);
    out.write(query.isMaximal() ? maximal.header() : answers.header());
    Optional<String> letter = Optional.empty();
    try (OrderedTasks<Answered> batches =
        new OrderedTasks<>(
            threads,
            threads + 1,
            i -> {
              long firstId = taken;
              List<PatternSource.Item> batch =
                  read(patterns, size, index.batchLabels(query.isMaximal()));
              taken += batch.size();
              return batch.isEmpty() ? null : () -> answer(batch, firstId);
            })) {
      for (Answered next = batches.next(); next != null; next = batches.next()) {
        next.rows.writeTo(out);
        letter = letter.isPresent() ? letter : next.unknownLetter;
      }
    }
    return letter;
  }

  /**
   * Reads patterns until one of two limits is reached. The list is empty at the end of the input.
   */
  private static List<PatternSource.Item> read(
      PatternSource patterns, int most, int mostCharacters) {
    List<PatternSource.Item> batch = new ArrayList<>();
    try {
      for (long characters = 0; batch.size() < most && characters < mostCharacters; ) {
        PatternSource.Item item = patterns.next();
        if (item == null) {
          break;
        }
        batch.add(item);
        characters += item.text().length();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return batch;
  }

  private Answered answer(List<PatternSource.Item> items, long firstId) {
    boolean bytes = source.kind() == PatternSource.Kind.BYTES;
    int[][] patterns = new int[items.size()][];
    String[] shown = new String[items.size()];
    Optional<String> firstUnknown = Optional.empty();
    for (int i = 0; i < patterns.length; i++) {
      String text = items.get(i).text();
      Alphabet used =
          numbers != null && (bytes || Alphabet.startsWithDigit(text)) ? numbers : alphabet;
      Alphabet.Parsed parsed = used.parse(text, bytes);
      if (!parsed.unknown().isEmpty() && !used.equals(alphabet)) {
        used = alphabet;
        parsed = used.parse(text, bytes);
      }
      patterns[i] = parsed.labels();
      shown[i] =
          !bytes
              ? text
              : parsed.unknown().isEmpty()
                  ? used.spell(patterns[i])
                  : used.areBytes() ? ByteText.spell(text.getBytes(ISO_8859_1)) : text;
      if (!parsed.unknown().isEmpty()) {
        unknown.increment();
        firstUnknown = Optional.of(firstUnknown.orElse(parsed.unknown()));
      }
    }
    byte[] rows = rows(patterns, firstId, i -> shown[i], i -> items.get(i).name());
    return new Answered(out -> out.write(rows), firstUnknown);
  }

  private byte[] rows(
      int[][] patterns, long firstId, IntFunction<String> shown, IntFunction<String> name) {
    if (query.isMaximal()) {
      return maximal.rows(MaximalSearch.find(index, patterns, query.minLength), firstId, name);
    }
    try (PatternMatcher matcher = new PatternMatcher(index, query.fromSource)) {
      return answers.rows(matcher.match(patterns), shown, name);
    }
  }
}
