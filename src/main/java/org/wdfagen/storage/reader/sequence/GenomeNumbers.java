package org.wdfagen.storage.reader.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wdfagen.sequence.LetterCensus;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.sequence.pangenome.RealGenomes;

/**
 * Tells which genome each record belongs to: that of its file, or in a single file its own, or that
 * of its haplotype if it is named {@code sample#haplotype#contig}.
 */
public final class GenomeNumbers {
  static final String NO_GENOMES =
      ", and a pangenome is fitted to whole genomes: drop --model pangenome for a plain --like";

  private static final Pattern HAPLOTYPE = Pattern.compile("([^#]+#[^#]+)#.*");

  /** More records than this, with fewer letters than this on average, are taken for reads. */
  private static final int READS = 1000;

  private final boolean byFile;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final IntStream.Builder genomeOfRecord = IntStream.builder();
  private int files;
  private long records;
  private long letters;

  public GenomeNumbers(int files) {
    byFile = files > 1;
  }

  void startFile() {
    files++;
  }

  /** A record with no letter starts no genome. */
  void addRecord(String name, long length) {
    records++;
    letters += length;
    // The early check keeps a large set of reads from filling the heap.
    if (records > Genomes.MAX_GENOMES) {
      refuseReads();
    }
    Matcher haplotype = HAPLOTYPE.matcher(name);
    String genome =
        byFile ? "file " + files : haplotype.matches() ? haplotype.group(1) : "record " + records;
    genomeOfRecord.add(length == 0 ? 0 : numbers.computeIfAbsent(genome, any -> numbers.size()));
    refuseIf(
        numbers.size() > Genomes.MAX_GENOMES,
        "there are more than 2^20 genomes: fit the pangenome to some of them");
  }

  /** The genomes of a text whose records have all been added. */
  public RealGenomes of(Sequences text, LetterCensus census) {
    refuseReads();
    return new RealGenomes(
        text,
        census,
        genomeOfRecord.build().toArray(),
        numbers.size(),
        (double) census.count(text.codes()::isLabel) / numbers.size());
  }

  private void refuseReads() {
    refuseIf(
        records > READS && letters < READS * records,
        "the input has many short records, like reads or k-mers" + NO_GENOMES);
  }
}
