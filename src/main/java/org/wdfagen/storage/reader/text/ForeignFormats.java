package org.wdfagen.storage.reader.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Recognizes the formats that wdfagen does not read, so that a refusal can name them. */
public final class ForeignFormats {
  private static final int SAMPLE_BYTES = 1 << 14;
  private static final String TO_EDGES = "convert it to dot, csv or att";
  private static final String TO_FASTA = "convert it to FASTA";

  /**
   * A format, and what its first bytes match.
   *
   * @param isCertain false if a list of patterns could match too
   */
  private record Signature(String name, String regex, boolean isCertain, String fix) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("zip", "\\APK\\x03\\x04", true, "unpack it"),
          new Signature("tar", "(?s)\\A.{257}ustar[\\x00 ]", true, "unpack it"),
          new Signature(
              "OpenFst binary", "\\A\\xd6\\xfd\\xb2\\x7e", true, "convert it with fstprint"),
          new Signature("BAM", "\\ABAM\\x01", true, "convert it with samtools fastq"),
          new Signature(
              "SAM",
              "\\A(@(HD|SQ|RG|PG)\t[A-Z]{2}:|\\S+\t\\d+\t\\S+\t\\d+\t\\d+\t(\\*|[\\dMIDNSHP=X]+)"
                  + "\t\\S+\t\\d+\t-?\\d+\t[A-Za-z*=.]+\t)",
              true,
              "convert it with samtools fastq"),
          new Signature(
              "GFA",
              "(?m)^(H\tVN:Z:|S\t\\S+\t[A-Za-z*=.]+(\t|$)|L\t\\S+\t[+-]\t\\S+\t[+-])",
              true,
              "convert its segments to FASTA, or its links to dot, csv or att"),
          new Signature("GenBank", "\\A\\s*LOCUS {2,}\\S", true, TO_FASTA),
          new Signature("EMBL", "\\A\\s*ID {3}\\S+[; ]", true, TO_FASTA),
          new Signature("Stockholm", "\\A\\s*# STOCKHOLM \\d", true, TO_FASTA),
          new Signature("Clustal", "\\A\\s*(CLUSTAL|MUSCLE)\\b.*(alignment|\\()", true, TO_FASTA),
          new Signature("GraphML", "(?s)\\A\\s*(<\\?xml.*)?<graphml", true, TO_EDGES),
          new Signature("Timbuk", "(?ms)^Ops\\b.*^Automaton\\b", false, TO_EDGES),
          new Signature(".mata", "(?m)^@(NFA|DFA|AFA|NFT)\\b", false, TO_EDGES),
          new Signature(
              ".ba",
              "(?m)\\A(?:[^,\\n]*\\n){0,200}[^,\\n{=]+,[^,\\n{=]+->[^,\\n{=]+$",
              false,
              TO_EDGES));

  private ForeignFormats() {}

  /** The first bytes of a stream, as characters. The stream is left where it was. */
  public static String sample(BufferedInputStream in) throws IOException {
    in.mark(SAMPLE_BYTES);
    byte[] start = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    return new String(start, ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
  }

  /**
   * Refuses a file that is certain to be in one of these formats, or with {@code isUnreadable} one
   * that seems to be.
   */
  public static void refuse(String name, String sample, boolean isUnreadable) {
    for (Signature format : SIGNATURES) {
      refuseIf(
          (format.isCertain || isUnreadable)
              && Pattern.compile(format.regex).matcher(sample).find(),
          name
              + " is in the "
              + format.name
              + " format, which wdfagen does not read: "
              + format.fix);
    }
  }
}
