package org.wdfagen.job.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternMatcher;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.storage.format.answer.AnswerCsv;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.ByteText;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Answers a stream of patterns with every core, and writes the answers in the patterns' order. */
public final class MatchJob {
  private static final int FIRST_BATCH = 1 << 16;
  private static final int MAX_BATCH_CHARACTERS = 1 << 23;

  private final LongAdder unknown = new LongAdder();
  private final PatternSource source;
  private final SearchIndex index;
  private final AnswerCsv csv;
  private final Alphabet alphabet;
  private final @Nullable Alphabet numbers;

  private long taken;

  /** The rows of a batch, and the first letter of it that is outside the alphabet. */
  private record Answered(StreamWriter rows, Optional<String> unknownLetter) {}

  private MatchJob(
      PatternSource source,
      SearchIndex index,
      Labels labels,
      boolean alsoNumbers,
      boolean fromSource) {
    this.source = source;
    this.index = index;
    csv = new AnswerCsv(index, fromSource, source.hasNames());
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
      boolean fromSource,
      OutputStream out,
      Monitor monitor)
      throws IOException {
    // The length of the first patterns decides whether building an index in memory is worthwhile.
    List<PatternSource.Item> first = read(patterns, FIRST_BATCH);
    long labels = first.stream().mapToLong(item -> item.text().length()).sum();
    SearchIndex index = SearchIndex.of(graph, (double) labels, 1, monitor);
    MatchJob job = new MatchJob(patterns, index, graph.labels(), alsoNumbers, fromSource);
    job.answerAll(first, out)
        .ifPresent(
            example ->
                monitor.say(
                    Units.count(job.unknown.sum(), "pattern has", "patterns have")
                        + " a letter outside the alphabet, such as "
                        + Units.quote(example.replaceAll("\\p{Cntrl}", "?"))
                        + ", and so no match"));
    patterns.notes().forEach(monitor::say);
    if (job.taken == 0) {
      monitor.warn("the pattern file is empty, so there is no row");
    }
  }

  /** Writes every row, and returns the first letter that was outside the alphabet. */
  private Optional<String> answerAll(List<PatternSource.Item> first, OutputStream out)
      throws IOException {
    int threads = OrderedTasks.allCores();
    int size =
        index.batchSize(first.size() < FIRST_BATCH ? first.size() : Integer.MAX_VALUE, 1, threads);
    out.write(csv.header());
    Optional<String> letter = Optional.empty();
    try (OrderedTasks<Answered> batches =
        new OrderedTasks<>(
            threads,
            threads + 1,
            i -> {
              long before = taken;
              List<PatternSource.Item> batch =
                  before < first.size()
                      ? first.subList((int) before, (int) Math.min(first.size(), before + size))
                      : read(source, size);
              taken += batch.size();
              return batch.isEmpty() ? null : () -> answer(batch);
            })) {
      for (Answered next = batches.next(); next != null; next = batches.next()) {
        next.rows.writeTo(out);
        letter = letter.isPresent() ? letter : next.unknownLetter;
      }
    }
    return letter;
  }

  /**
   * Reads up to {@code most} patterns, or fewer if they are long. The list is empty at the end of
   * the input.
   */
  private static List<PatternSource.Item> read(PatternSource patterns, int most) {
    List<PatternSource.Item> batch = new ArrayList<>();
    try {
      for (long characters = 0; batch.size() < most && characters < MAX_BATCH_CHARACTERS; ) {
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

  private Answered answer(List<PatternSource.Item> items) {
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
    try (PatternMatcher matcher = new PatternMatcher(index, csv.fromSource())) {
      byte[] rows = csv.rows(matcher.match(patterns), i -> shown[i], i -> items.get(i).name());
      return new Answered(out -> out.write(rows), firstUnknown);
    }
  }
}
