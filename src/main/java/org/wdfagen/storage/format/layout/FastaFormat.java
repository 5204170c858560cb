package org.wdfagen.storage.format.layout;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/** The genomes from which a simulated automaton is built, with a record for each. */
public final class FastaFormat extends FileFormat {
  private static final int LINE = 80;
  private static final int LINES_AT_ONCE = 1 << 13;

  FastaFormat() {
    super("fasta", List.of(".fa", ".fasta", ".fna"), Set.of());
  }

  /** The refusal of an automaton that has no sequences. */
  public static UsageException needsSequences() {
    return new UsageException(
        "fasta holds the genomes of generate --model "
            + Models.PANGENOME.name()
            + ", and no automaton: choose another format");
  }

  /** About the size of the file. */
  public static double bytes(Genomes genomes) {
    return (double) genomes.count() * (double) genomes.length() * (LINE + 1) / LINE;
  }

  @Override
  public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor) {
    throw needsSequences();
  }

  /** Writes genomes with every core, in constant memory. */
  public static void write(Genomes genomes, OutputStream out, Monitor monitor) throws IOException {
    long block = (long) LINE * LINES_AT_ONCE;
    long blocks = (genomes.length() - 1) / block + 1;
    int threads = OrderedTasks.allCores();
    BiFunction<Integer, Span, byte[]> stretches = genomes.stretches();
    try (OrderedTasks<byte[]> texts =
        new OrderedTasks<>(
            threads,
            2 * threads,
            i ->
                i == blocks * genomes.count()
                    ? null
                    : () ->
                        lines(
                            stretches,
                            (int) (i / blocks),
                            new Span(
                                i % blocks * block,
                                Math.min(genomes.length(), (i % blocks + 1) * block))))) {
      for (long done = 0; done < blocks * genomes.count(); done++) {
        monitor.status("writing the genomes", (double) done / (double) (blocks * genomes.count()));
        out.write(requireNonNull(texts.next()));
      }
    }
  }

  private static byte[] lines(
      BiFunction<Integer, Span, byte[]> stretches, int genome, Span places) {
    byte[] letters = stretches.apply(genome, places);
    byte[] header = (places.from() == 0 ? ">genome" + genome + "\n" : "").getBytes(US_ASCII);
    ByteBuffer text =
        ByteBuffer.allocate(header.length + letters.length + (letters.length - 1) / LINE + 1)
            .put(header);
    for (int at = 0; at < letters.length; at += LINE) {
      text.put(letters, at, Math.min(LINE, letters.length - at)).put((byte) '\n');
    }
    return text.array();
  }
}
