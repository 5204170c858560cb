package org.wdfagen.sequence.pangenome;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.util.Iterators;

/**
 * The text of simulated genomes, computed on demand. A part is one stretch of all genomes. For a de
 * Bruijn automaton it holds only the fragments around substitutions, and the ancestor wherever a
 * genome has none. So the work follows the number of states, and not that of letters.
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
    return OptionalLong.of(
        new ExpectedKmers(genomes.count(), genomes.rate().doubleValue(), genomes.letters().length())
            .sizes(graph, genomes.length())
            .m());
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
    long from = part * stretch;
    int starts = (int) Math.min(stretch, genomes.length() - window + 1 - from);
    Span places = new Span(from, from + starts + window - 1);
    byte[] ancestor = genomes.ancestor(places);
    byte[] text = ancestor.clone();
    // At each start, the change in the number of genomes whose window has a substitution.
    int[] changes = new int[starts + 1];
    TreeCursor cursor = new TreeCursor();
    return Iterators.map(
        IntStream.range(0, genomes.count() + copies()).iterator(),
        i -> {
          if (i >= genomes.count()) {
            return shared(ancestor, from, changes, i - genomes.count() + 1);
          }
          long[] mutations = genomes.mutations(i, places, cursor);
          genomes.mutate(i, mutations, text, from);
          byte[] chunk = variants(text, from, mutations, changes);
          for (long place : mutations) {
            text[(int) (place - from)] = ancestor[(int) (place - from)];
          }
          return chunk;
        });
  }

  /** A k-mer's count matters only up to the minimum. */
  private int copies() {
    return Math.min(graph.minCount(), genomes.count());
  }

  private double lettersPerPlace() {
    return graph.isTrie()
        ? genomes.count()
        : copies() + genomes.count() * Math.min(1, 2.0 * window * genomes.rate().doubleValue());
  }

  /** The windows of a genome that have a substitution. */
  private byte[] variants(byte[] text, long origin, long[] mutations, int[] changes) {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    for (int i = 0; i < mutations.length; i++) {
      int first = (int) Math.max(0, mutations[i] - origin - window + 1);
      while (i + 1 < mutations.length && mutations[i + 1] - mutations[i] <= window) {
        i++;
      }
      int end = (int) Math.min(changes.length - 1, mutations[i] - origin + 1);
      changes[first]++;
      changes[end]--;
      addFragment(text, origin, first, end, chunk);
    }
    return chunk.toByteArray();
  }

  /** The windows of the ancestor that at least {@code least} genomes have kept. */
  private byte[] shared(byte[] ancestor, long origin, int[] changes, int least) {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream(ancestor.length + 2);
    int kept = genomes.count();
    int first = 0;
    for (int start = 0; start < changes.length; start++) {
      kept -= changes[start];
      if (kept < least || start == changes.length - 1) {
        if (first < start) {
          addFragment(ancestor, origin, first, start, chunk);
        }
        first = start + 1;
      }
    }
    return chunk.toByteArray();
  }

  /** Adds the letters of the windows that start at {@code first..end-1}. */
  private void addFragment(
      byte[] text, long origin, int first, int end, ByteArrayOutputStream chunk) {
    chunk.write(origin + first == 0 ? END : CUT);
    chunk.write(text, first, end - first + window - 1);
    chunk.write(origin + end + window - 1 == genomes.length() ? END : CUT);
  }
}
