package org.wdfagen.storage.format.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.storage.format.encode.ByteBuilder;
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
        "fasta has one visible ASCII character other than >, ; and @ for a label: "
            + (alphabet.areBytes() ? "" : "name the labels with --labels, or ")
            + "use --format lines");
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
    AnswerCsv csv =
        new AnswerCsv(sampler.index(), workload.fromSource(), workload.isReads(), this == FASTA);
    answers.write(csv.header());
    new PatternBatches(
            workload.number(),
            sampler
                .index()
                .batchSize(workload.number(), workload.length(), OrderedTasks.allCores()))
        .write(
            "drawing patterns",
            ids -> encode(sampler.draw(ids), ids.from(), alphabet, csv),
            List.of(patterns, answers),
            monitor);
  }

  private byte[][] encode(Matches matches, long firstId, Alphabet alphabet, AnswerCsv csv) {
    String[] texts = new String[matches.size()];
    ByteBuilder alone = new ByteBuilder();
    for (int i = 0; i < texts.length; i++) {
      texts[i] = alphabet.spell(matches.pattern(i));
      if (this == FASTA) {
        alone.append(">" + (firstId + i) + origin(matches, i), '\n');
      }
      if (this == PIZZACHILI) {
        alone.append(alphabet.toBytes(matches.pattern(i)));
      } else if (hasAnswersBeside()) {
        alone.append(texts[i], '\n');
      }
    }
    return new byte[][] {
      alone.toByteArray(), csv.rows(matches, i -> texts[i], i -> Long.toString(firstId + i))
    };
  }

  /** What a FASTA header says of a read, after its name. */
  private static String origin(Matches matches, int i) {
    return matches
        .reads()
        .map(
            reads ->
                " sequence="
                    + reads.sequences()[i]
                    + " position="
                    + reads.positions()[i]
                    + " strand="
                    + reads.strand(i)
                    + " errors="
                    + reads.errors()[i])
        .orElse("");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
