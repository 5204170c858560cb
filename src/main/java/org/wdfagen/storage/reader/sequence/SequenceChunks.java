package org.wdfagen.storage.reader.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.sequence.LetterCensus;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.SequenceFiles;
import org.wdfagen.storage.reader.text.ForeignFormats;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.io.Compression;
import org.wdfagen.util.io.TextEncoding;

/** Reads files of sequences, one after another, as the chunks of {@link Sequences}. */
public final class SequenceChunks implements Closeable {
  private final LetterCensus census = new LetterCensus();
  private final Iterator<SequenceFiles.Entry> files;
  private final IOFunction<SequenceFiles.Entry, InputStream> opener;
  private final SequenceGraph graph;

  /** The cutter at index i takes what counts 2^i times. Only listed k-mers count more than once. */
  private final List<TextCutter> cutters = new ArrayList<>();

  private InputStream file = InputStream.nullInputStream();

  /** Reads a little of the open file, and returns false at its end. */
  private IOSupplier<Boolean> step = () -> false;

  private Runnable atEnd = () -> {};
  private boolean finished;
  private boolean listedKmers;
  private @Nullable GenomeNumbers genomes;

  public SequenceChunks(
      List<SequenceFiles.Entry> files,
      IOFunction<SequenceFiles.Entry, InputStream> opener,
      SequenceGraph graph) {
    this.files = files.iterator();
    this.opener = opener;
    this.graph = graph;
    cutters.add(new TextCutter(graph, TextCutter.CHUNK, census));
  }

  /** Has the records numbered by their genomes. Anything but FASTA is then refused. */
  public void numberGenomes(GenomeNumbers numbers) {
    genomes = numbers;
  }

  /** The next chunk, or null after the last. */
  public byte @Nullable [] next() throws IOException {
    while (true) {
      for (int i = 0; i < cutters.size(); i++) {
        byte[] chunk = cutters.get(i).poll();
        if (chunk != null) {
          return chunk;
        }
      }
      if (finished) {
        return null;
      } else if (!step.get()) {
        openNext();
      }
    }
  }

  /** True if a file that has been read is a list of k-mers. */
  public boolean hasListedKmers() {
    return listedKmers;
  }

  /** The census of what has been read. */
  public LetterCensus census() {
    return census;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void openNext() throws IOException {
    file.close();
    atEnd.run();
    finished = !files.hasNext();
    if (finished) {
      cutters.forEach(TextCutter::finish);
      return;
    }
    SequenceFiles.Entry next = files.next();
    String name = next.name().equals(LocalPaths.STANDARD) ? "standard input" : next.name();
    file = opener.apply(next);
    BufferedInputStream in = Compression.open(file, name);
    if (graph.hasBytes()) {
      step =
          new ByteStrings(in, graph.format() == SequenceGraph.Format.LINES, cutters.get(0))::step;
      return;
    }
    ForeignFormats.refuse(name, ForeignFormats.sample(in), false);
    TextScanner text = new TextScanner(TextEncoding.asUtf8(in), name);
    StrandCheck strands = new StrandCheck(name, graph);
    atEnd =
        () -> {
          strands.finish();
          census.endFile(name);
        };
    SequenceReader records = new SequenceReader(text, graph.letters());
    if (genomes != null) {
      genomes.startFile();
      refuseIf(
          !records.startsWithHeader() || text.peek(0) != '>',
          name
              + (text.peek(0) == '@' ? " holds reads" : " is not FASTA")
              + GenomeNumbers.NO_GENOMES);
    }
    if (graph.kind() == SequenceGraph.Kind.KMER_SET && !records.startsWithHeader()) {
      listedKmers = true;
      KmerListReader list = new KmerListReader(text, graph, census);
      step =
          () ->
              list.step(
                  (kmer, count) -> {
                    strands.addKmer(kmer);
                    addCounted(kmer, count);
                  });
    } else {
      SequenceReader.Letters letters = new Records(records, strands);
      step = () -> records.step(letters);
    }
  }

  /** A count matters only up to the minimum, and is a sum of powers of two. */
  private void addCounted(byte[] kmer, long count) {
    for (long rest = count < graph.minCount() ? count : 1L << BitWidth.of(graph.minCount() - 1L);
        rest != 0;
        rest &= rest - 1) {
      int exponent = Long.numberOfTrailingZeros(rest);
      while (cutters.size() <= exponent) {
        cutters.add(new TextCutter(graph, TextCutter.CHUNK, census, cutters.size()));
      }
      cutters.get(exponent).add(kmer, 0, kmer.length);
      cutters.get(exponent).endRecord();
    }
  }

  /** Passes the records of FASTA or FASTQ on. */
  private final class Records implements SequenceReader.Letters {

    private final SequenceReader reader;
    private final StrandCheck strands;
    private final byte[] start = new byte[graph.k()];
    private long length;

    Records(SequenceReader reader, StrandCheck strands) {
      this.reader = reader;
      this.strands = strands;
    }

    @Override
    public void add(byte[] bytes, int from, int to) {
      if (length < start.length) {
        System.arraycopy(
            bytes, from, start, (int) length, Math.min(to - from, start.length - (int) length));
      }
      length += to - from;
      cutters.get(0).add(bytes, from, to);
    }

    @Override
    public void endRecord() {
      strands.addRecord(reader.title(), length, start);
      if (genomes != null) {
        genomes.addRecord(reader.name(), length);
      }
      length = 0;
      cutters.get(0).endRecord();
    }

    @Override
    public void firstOccurrence(char letter, String place) {
      census.notePlace(letter, place);
    }
  }
}
