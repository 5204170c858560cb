package org.wdfagen.storage.format.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** The formats of a workload. Those that hold the patterns alone have the CSV beside them. */
public enum PatternFormat {
  PARQUET,
  CSV,
  LINES,
  PIZZACHILI,
  FASTA;

  /** The format that an output's name stands for. */
  public static PatternFormat ofFileName(String name) {
    return name.matches("(?is).*\\.csv(\\.gz)?")
        ? CSV
        : name.matches("(?is).*\\.(txt|patterns)(\\.gz)?")
            ? LINES
            : name.matches("(?is).*\\.(fa|fasta)(\\.gz)?") ? FASTA : PARQUET;
  }

  /** True if the answers go to a second file. */
  public boolean hasAnswersBeside() {
    return this != PARQUET && this != CSV;
  }

  /** Refuses an alphabet whose patterns would not be read back as the same labels. */
  public void check(Alphabet alphabet) {
    refuseIf(
        this == PIZZACHILI && !alphabet.fitsBytes(),
        "pizzachili has one byte for a label: use ASCII characters or numbers up to 255, or"
            + " --format lines");
    refuseIf(
        this == FASTA && !alphabet.allMatch("[!-~&&[^>;@]]"),
        "fasta has one visible ASCII character other than >, ; and @ for a label: name the labels"
            + " with --labels, or use --format lines");
    Optional<String> unreadable = alphabet.unreadable(this == PIZZACHILI);
    if (unreadable.isPresent()) {
      throw new UsageException(
          "a pattern with the label %s would not be read back from %s: rename the labels with --labels, or number them with --no-keep-labels"
              .formatted(Units.quote(unreadable.get()), this));
    }
  }

  /**
   * Draws a workload with every core, and writes it.
   *
   * @param subject what a Pizza&amp;Chili header names as the file
   * @param patterns where the patterns alone go, in a format that has them so
   * @param answers where the CSV goes
   */
  public void write(
      PatternSampler sampler,
      Alphabet alphabet,
      String subject,
      OutputStream patterns,
      OutputStream answers,
      Monitor monitor)
      throws IOException {
    Workload workload = sampler.workload();
    check(alphabet);
    if (this == PIZZACHILI) {
      patterns.write(
          "# number=%s length=%s file=%s forbidden=\n"
              .formatted(workload.number(), workload.length(), subject.replaceAll("[^!-~]", "_"))
              .getBytes(UTF_8));
    }
    AnswerCsv csv = new AnswerCsv(sampler.index(), workload.fromSource(), this == FASTA);
    answers.write(csv.header());
    int threads = OrderedTasks.allCores();
    long size = sampler.index().batchSize(workload.number(), workload.length(), threads);
    try (OrderedTasks<byte[][]> batches =
        new OrderedTasks<>(
            threads,
            threads + 1,
            i ->
                i * size >= workload.number()
                    ? null
                    : () ->
                        encode(
                            sampler.draw(
                                new Span(i * size, Math.min(workload.number(), (i + 1) * size))),
                            i * size,
                            alphabet,
                            csv))) {
      for (long done = 0; done < workload.number(); done += size) {
        monitor.status(
            "drawing patterns: " + Units.count(done) + " of " + Units.count(workload.number()));
        byte[][] batch = requireNonNull(batches.next());
        patterns.write(batch[0]);
        answers.write(batch[1]);
      }
    }
    monitor.status("");
  }

  private byte[][] encode(Matches matches, long firstId, Alphabet alphabet, AnswerCsv csv) {
    ByteArrayOutputStream alone = new ByteArrayOutputStream();
    byte[] rows =
        csv.rows(
            matches,
            i -> {
              String text = alphabet.spell(matches.pattern(i));
              if (hasAnswersBeside()) {
                alone.writeBytes(
                    this == PIZZACHILI
                        ? alphabet.toBytes(matches.pattern(i))
                        : ((this == FASTA ? ">" + (firstId + i) + "\n" : "") + text + "\n")
                            .getBytes(UTF_8));
              }
              return text;
            },
            i -> Long.toString(firstId + i));
    return new byte[][] {alone.toByteArray(), rows};
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
