package org.wdfagen.storage.reader.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.regex.Pattern;
import org.wdfagen.sequence.Nucleotides;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.storage.reader.text.WholeNumbers;

/**
 * Refuses the output of k-mer tools where the options leave its meaning open. KMC, {@code jellyfish
 * -C} and BCALM2 write each k-mer on one strand only, and two of them put its count in a FASTA
 * header.
 */
final class StrandCheck {
  /** The chance that this many random k-mers are all canonical is one in a million. */
  private static final int MIN_CANONICAL = 20;

  private static final Pattern UNITIG = Pattern.compile("\\h(LN:i|KC:i|k[am]:f):\\d");
  private static final String CHOOSE =
      ", which stand for both strands: add --both-strands, or --no-both-strands to take them as"
          + " they are written";

  private final String file;
  private final SequenceGraph graph;
  private long canonical;
  private boolean hasOthers;
  private long records;

  /** True while every record has had K letters under a number. */
  private boolean isCountedFasta;

  StrandCheck(String file, SequenceGraph graph) {
    this.file = file;
    this.graph = graph;
    isCountedFasta = graph.kind() == SequenceGraph.Kind.KMER_SET;
  }

  void addKmer(byte[] kmer) {
    int order = hasOthers ? 0 : Nucleotides.compareWithReverseComplement(kmer);
    canonical += order < 0 ? 1 : 0;
    hasOthers |= order > 0;
  }

  /** Takes a record, given its header, its length and its first K letters. */
  void addRecord(String title, long length, byte[] start) {
    if (records++ == 0 && !graph.isTrie() && UNITIG.matcher(title).find()) {
      refuseIf(
          graph.minCount() > 1,
          file
              + " holds unitigs, whose counts are in their headers: drop --min-count, or list the"
              + " k-mers with their counts, as jellyfish dump -c does");
      refuseIf(!graph.strandsAreChosen(), file + " holds unitigs" + CHOOSE);
    }
    isCountedFasta = isCountedFasta && length == graph.k() && WholeNumbers.parse(title) >= 0;
    if (isCountedFasta) {
      addKmer(start);
    }
  }

  /** Called at the end of the file. */
  void finish() {
    refuseIf(
        records > 0 && isCountedFasta && graph.minCount() > 1,
        file
            + " has one k-mer under each number, which may be its count or its name: list the"
            + " counts with jellyfish dump -c, or drop --min-count");
    refuseIf(
        (records == 0 || isCountedFasta)
            && !hasOthers
            && canonical >= MIN_CANONICAL
            && !graph.strandsAreChosen(),
        file + " holds only canonical k-mers" + CHOOSE);
  }
}
