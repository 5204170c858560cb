package org.wdfagen.sequence.pangenome;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.TextCutter;

/**
 * The text of simulated genomes, computed on demand. A part is one stretch of all genomes. For a de
 * Bruijn automaton it holds only their {@link DistinctWindows}.
 */
@Internal
public final class SimulatedText implements Sequences, Serializable {
  private static final long serialVersionUID = 1;
  private static final long MIN_STRETCH = 1 << 12;
  private static final long PART_LETTERS = 1 << 24;

  private final Genomes genomes;
  private final SequenceGraph graph;
  private final LetterCodes codes;

  /**
   * The letters of an edge and its source. Each place at which they can start belongs to one
   * stretch.
   */
  private final int window;

  private final long stretch;

  public SimulatedText(Genomes genomes, SequenceGraph graph) {
    this(genomes, graph, 0);
  }

  /**
   * The same with stretches of a given length, or of the usual one for 0. The automaton does not
   * depend on that.
   */
  SimulatedText(Genomes genomes, SequenceGraph graph, long stretch) {
    this.genomes = genomes;
    this.graph = graph;
    codes = LetterCodes.of(graph);
    window = (int) Math.min(genomes.length(), graph.stateLength() + 1);
    this.stretch =
        stretch > 0
            ? stretch
            : Math.max(
                Math.max(MIN_STRETCH, genomes.length() >> 24),
                Math.min(TextCutter.CHUNK, (long) (PART_LETTERS / lettersPerPlace())));
  }

  public Genomes genomes() {
    return genomes;
  }

  @Override
  public SequenceGraph graph() {
    return graph;
  }

  @Override
  public LetterCodes codes() {
    return codes;
  }

  @Override
  public long letters() {
    return (long) (lettersPerPlace() * (double) genomes.length());
  }

  @Override
  public OptionalLong expectedEntries() {
    return OptionalLong.of(genomes.expected().sizes(graph, genomes.length()).m());
  }

  @Override
  public int parts() {
    return graph.isTrie() ? genomes.count() : (int) ((genomes.length() - window) / stretch + 1);
  }

  @Override
  public Iterator<byte[]> chunks(int part) {
    if (graph.isTrie()) {
      return List.of(genomes.stretch(part, new Span(0, genomes.length())), new byte[] {END})
          .iterator();
    }
    return new DistinctWindows(
            genomes,
            window,
            copies(),
            new Span(part * stretch, Math.min((part + 1) * stretch, genomes.length() - window + 1)))
        .chunks();
  }

  /** A k-mer's count matters only up to the minimum. */
  private int copies() {
    return Math.min(graph.minCount(), genomes.count());
  }

  /** A fragment has about twice as many letters as windows. */
  private double lettersPerPlace() {
    ExpectedKmers expected = genomes.expected();
    return graph.isTrie()
        ? genomes.count()
        : copies() * (2 * expected.haplotypes(window) - 1)
            + genomes.count() * Math.min(1, 2.0 * window * expected.rate());
  }
}
