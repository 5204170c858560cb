package org.wdfagen.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.wdfagen.Internal;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternMatcher;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.graph.Graph;
import org.wdfagen.storage.format.AnswerCsv;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Answers a stream of patterns with every core, and writes the answers in the patterns' order. */
@Internal
public final class MatchJob {
  private static final int FIRST_BATCH = 1 << 16;

  private final LongAdder unknown = new LongAdder();
  private final SearchIndex index;
  private final Alphabet alphabet;
  private final boolean fromSource;
  private final boolean bytes;

  /** Gives up to so many further patterns, and none at the end. */
  @FunctionalInterface
  public interface Patterns {
    List<String> next(int most) throws IOException;
  }

  /** The rows of a batch, and the first letter of it that is outside the alphabet. */
  private record Answered(StreamWriter rows, Optional<String> unknownLetter) {}

  private MatchJob(SearchIndex index, Alphabet alphabet, boolean fromSource, boolean bytes) {
    this.index = index;
    this.alphabet = alphabet;
    this.fromSource = fromSource;
    this.bytes = bytes;
  }

  /** Writes the CSV. If {@code bytes} is set, each character of a pattern stands for a byte. */
  public static void run(
      Graph graph,
      Patterns patterns,
      boolean bytes,
      boolean fromSource,
      OutputStream out,
      Monitor monitor)
      throws IOException {
    // The first patterns tell whether an index in memory will pay.
    List<String> first = patterns.next(FIRST_BATCH);
    long labels = first.stream().mapToLong(String::length).sum();
    SearchIndex index = SearchIndex.of(graph, (double) labels, 1, monitor);
    int threads = OrderedTasks.allCores();
    int size =
        index.batchSize(first.size() < FIRST_BATCH ? first.size() : Integer.MAX_VALUE, 1, threads);
    MatchJob job =
        new MatchJob(index, new Alphabet(graph.labels(), index.usedLabels()), fromSource, bytes);
    out.write(new AnswerCsv(index, fromSource).header());
    Optional<String> letter = Optional.empty();
    try (OrderedTasks<Answered> batches =
        new OrderedTasks<>(
            threads,
            threads + 1,
            i -> {
              List<String> batch =
                  i * size < first.size()
                      ? first.subList((int) i * size, (int) Math.min(first.size(), (i + 1) * size))
                      : read(patterns, size);
              return batch.isEmpty() ? null : () -> job.answer(batch);
            })) {
      for (Answered next = batches.next(); next != null; next = batches.next()) {
        next.rows.writeTo(out);
        letter = letter.isPresent() ? letter : next.unknownLetter;
      }
    }
    letter.ifPresent(
        example ->
            monitor.say(
                Units.count(job.unknown.sum(), "pattern has", "patterns have")
                    + " a letter outside the alphabet, such as "
                    + Units.quote(example.replaceAll("\\p{Cntrl}", "?"))
                    + ", and so no match"));
  }

  private static List<String> read(Patterns patterns, int most) {
    try {
      return patterns.next(most);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Answered answer(List<String> texts) {
    List<String> letters = new ArrayList<>();
    int[][] patterns = new int[texts.size()][];
    BitSet foreign = new BitSet();
    for (int i = 0; i < patterns.length; i++) {
      int number = i;
      Consumer<String> report =
          letter -> {
            foreign.set(number);
            if (letters.isEmpty()) {
              letters.add(letter);
            }
          };
      patterns[i] =
          bytes ? alphabet.parseBytes(texts.get(i), report) : alphabet.parse(texts.get(i), report);
    }
    unknown.add(foreign.cardinality());
    try (PatternMatcher matcher = new PatternMatcher(index, fromSource)) {
      byte[] rows =
          new AnswerCsv(index, fromSource)
              .rows(
                  matcher.match(patterns),
                  i -> bytes && !foreign.get(i) ? alphabet.spell(patterns[i]) : texts.get(i));
      return new Answered(out -> out.write(rows), letters.stream().findFirst());
    }
  }
}
