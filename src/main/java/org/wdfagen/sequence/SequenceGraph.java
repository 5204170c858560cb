package org.wdfagen.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;

/**
 * The automaton that a user wants of some sequences.
 *
 * @param kind how states and edges follow from the sequences
 * @param k the length of a k-mer, or 0 for the trie
 * @param minCount how often a k-mer of a set must occur
 * @param bothStrands whether the reverse complement of each sequence is added
 * @param letters the letters that are labels, or "" if the content is to decide
 * @param format what the files hold
 * @param strandsAreChosen whether the user has said if reverse complements are added
 */
public record SequenceGraph(
    Kind kind,
    int k,
    int minCount,
    boolean bothStrands,
    String letters,
    Format format,
    boolean strandsAreChosen)
    implements Serializable {
  /** What the files hold. */
  public enum Format {
    /** FASTA, FASTQ or a list of k-mers. */
    RECORDS,
    /** A string of bytes on each line. */
    LINES,
    /** One string of bytes. */
    TEXT
  }

  /** A graph of records. */
  public SequenceGraph(Kind kind, int k, int minCount, boolean bothStrands, String letters) {
    this(kind, k, minCount, bothStrands, letters, Format.RECORDS, bothStrands);
  }

  /** The same graph of files in some format. */
  public SequenceGraph reading(Format files, boolean oneStrand) {

    refuseIf(
        files != Format.RECORDS && bothStrands, "bytes have no complements: drop --both-strands");
    refuseIf(
        files != Format.RECORDS && !letters.isEmpty(),
        "the labels of lines and text are the bytes that occur: drop --labels");
    return new SequenceGraph(
        kind, k, minCount, bothStrands, letters, files, oneStrand || bothStrands);
  }

  /** True if every byte of the files is a label. */
  public boolean hasBytes() {
    return format != Format.RECORDS;
  }

  /** The most bits that the letters of a k-mer may take. */
  public static final int MAX_KMER_BITS = 2 * Long.SIZE;

  /** The definitions are in docs/sequences.md. */
  public enum Kind {
    /** The k-mers are states, and every sequence starts at the source. */
    KMER,
    /** The k-mers are edges, and only states that none enters get a path from the source. */
    KMER_SET,
    TRIE
  }

  /** The graph with these values, if they are valid for some alphabet. */
  public static SequenceGraph of(
      Kind kind, long k, long minCount, boolean bothStrands, String letters) {
    int least = kind == Kind.KMER_SET ? 2 : 1;
    refuseIf(
        kind != Kind.TRIE && (k < least || k > MAX_KMER_BITS),
        "K is " + k + ": use " + least + " to 64 for DNA and RNA, or up to 25 for proteins");
    refuseIf(
        minCount < 1 || minCount > Integer.MAX_VALUE,
        "the minimum count is " + minCount + ": use 1 to 2^31-1");
    return new SequenceGraph(kind, (int) k, (int) minCount, bothStrands, letters);
  }

  public boolean isTrie() {
    return kind == Kind.TRIE;
  }

  /** A cycle of a k-mer set may have no way in. */
  public Traits traits() {
    return kind == Kind.KMER_SET
        ? Traits.ALL.without(Trait.CONNECTED, "add --reachable")
        : Traits.ALL;
  }

  /**
   * The letters of a state of a de Bruijn automaton, and so the overlap of two chunks of its text.
   */
  public int stateLength() {
    return kind == Kind.KMER_SET ? k - 1 : k;
  }

  public int strands() {
    return bothStrands ? 2 : 1;
  }

  public static int bitsPerLetter(int sigma) {
    return BitWidth.of(Math.max(2, sigma) - 1L);
  }
}
