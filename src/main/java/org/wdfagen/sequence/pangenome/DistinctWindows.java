package org.wdfagen.sequence.pangenome;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Span;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.util.Iterators;

/**
 * Gives the windows of all genomes that start in one stretch, as fragments of text. A window that
 * many genomes share comes only as often as a count can matter. So the work follows the number of
 * states, and not that of letters.
 */
final class DistinctWindows {
  /** The most starts whose haplotypes are held at once. */
  private static final int STARTS_AT_ONCE = 1 << 12;

  private static final int CHUNK = 1 << 16;

  private final Genomes genomes;
  private final int window;
  private final int copies;
  private final Span starts;
  private final Span places;
  private final byte[] ancestor;
  private final TreeCursor cursor = new TreeCursor();

  /** Each genome's own substitutions in the stretch, if they are few enough to be kept. */
  private final Map<Integer, long[]> kept = new HashMap<>();

  private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();

  /** Receives the starts {@code first..end-1}, which count from those of a piece. */
  @FunctionalInterface
  private interface Runs {
    void accept(int first, int end);
  }

  DistinctWindows(Genomes genomes, int window, int copies, Span starts) {
    this.genomes = genomes;
    this.window = window;
    this.copies = copies;
    this.starts = starts;
    places = placesOf(starts);
    ancestor = genomes.ancestor(places);
  }

  /** In each piece of the stretch, all windows lie inside one block, or none does. */
  Iterator<byte[]> chunks() {
    List<Supplier<Iterator<Runnable>>> pieces = new ArrayList<>();
    Lineages lineages = genomes.lineages();
    for (long at = starts.from(); at < starts.to(); ) {
      long border = lineages.blockAt(at).to();
      boolean inside = !lineages.population().hasLineages() || at + window <= border;
      long end =
          !lineages.population().hasLineages()
              ? starts.to()
              : inside ? Math.min(at + STARTS_AT_ONCE, border - window + 1) : border;
      Span piece = new Span(at, Math.min(end, starts.to()));
      pieces.add(
          () -> inside ? inBlock(piece) : List.<Runnable>of(() -> acrossBlocks(piece)).iterator());
      at = piece.to();
    }
    Iterator<Runnable> steps = Iterators.flatten(pieces.iterator(), Supplier::get);
    return Iterators.of(
        () -> {
          chunk.reset();
          while (chunk.size() < CHUNK && steps.hasNext()) {
            steps.next().run();
          }
          return chunk.size() == 0 ? null : chunk.toByteArray();
        });
  }

  /**
   * A window belongs to the last genome or haplotype that changed it. Each genome gives its own,
   * and then each haplotype those that enough of its descendants have kept.
   */
  private Iterator<Runnable> inBlock(Span piece) {
    Haplotypes tree = haplotypes(placesOf(piece));
    // For each haplotype and start, the change in the number of genomes that have its window there.
    int[][] changes = new int[tree.nodes.size()][(int) piece.size() + 1];
    return IntStream.range(0, genomes.count() + changes.length)
        .<Runnable>mapToObj(
            i ->
                i < genomes.count()
                    ? () -> addOwn(i, piece, tree.textOf(i), changes[tree.nodeOf(i)])
                    : () ->
                        addShared(tree, genomes.count() + changes.length - 1 - i, piece, changes))
        .iterator();
  }

  private void addOwn(int genome, Span piece, byte[] text, int[] changes) {
    long[] mutations = mutations(genome, placesOf(piece));
    byte[] before = new byte[mutations.length];
    for (int i = 0; i < before.length; i++) {
      before[i] = text[(int) (mutations[i] - piece.from())];
    }
    genomes.mutate(genome, mutations, text, piece.from());
    changes[0]++;
    forEachCovering(
        mutations,
        piece,
        (first, end) -> {
          changes[first]--;
          changes[end]++;
          add(text, piece, first, end);
        });
    for (int i = 0; i < before.length; i++) {
      text[(int) (mutations[i] - piece.from())] = before[i];
    }
  }

  /**
   * Its children have been added. The genomes with a window that it has not changed are passed on
   * to its parent.
   */
  private void addShared(Haplotypes tree, int index, Span piece, int[][] changes) {
    Haplotypes.Node node = tree.nodes.get(index);
    int[] counts = changes[index];
    RadixSort.accumulate(counts);
    Runs own =
        (first, end) -> {
          for (int least = 1; least <= copies; least++) {
            for (int start = first, from = first; start <= end; start++) {
              if (start == end || counts[start] < least) {
                add(node.text(), piece, from, start);
                from = start + 1;
              }
            }
          }
          Arrays.fill(counts, first, end, 0);
        };
    if (node.isFresh()) {
      own.accept(0, (int) piece.size());
      return;
    }
    forEachCovering(node.changed(), piece, own);
    int[] parent = changes[node.parent()];
    parent[0] += counts[0];
    for (int start = 1; start < counts.length; start++) {
      parent[start] += counts[start] - counts[start - 1];
    }
  }

  /** Each block has its own tree, so these windows are put together for each genome. */
  private void acrossBlocks(Span piece) {
    Span all = placesOf(piece);
    List<Haplotypes> trees = new ArrayList<>();
    for (long at = all.from(); at < all.to(); at = genomes.lineages().blockAt(at).to()) {
      trees.add(haplotypes(genomes.lineages().blockAt(at).intersect(all)));
    }
    Map<ByteBuffer, Integer> seen = new HashMap<>();
    for (int genome = 0; genome < genomes.count(); genome++) {
      ByteBuffer text = ByteBuffer.allocate((int) all.size());
      for (Haplotypes tree : trees) {
        text.put(tree.textOf(genome));
      }
      genomes.mutate(genome, mutations(genome, all), text.array(), all.from());
      if (seen.merge(text.flip(), 1, Integer::sum) <= copies) {
        add(text.array(), piece, 0, (int) piece.size());
      }
    }
  }

  private Haplotypes haplotypes(Span some) {
    return new Haplotypes(
        genomes,
        some,
        Arrays.copyOfRange(
            ancestor, (int) (some.from() - places.from()), (int) (some.to() - places.from())));
  }

  /**
   * A long stretch was chosen because its substitutions are few. Finding them once saves a search
   * of the split tree for each piece.
   */
  private long[] mutations(int genome, Span some) {
    if (some.equals(places) || starts.size() <= STARTS_AT_ONCE) {
      return genomes.mutations(genome, some, cursor);
    }
    return Genomes.within(
        kept.computeIfAbsent(genome, any -> genomes.mutations(genome, places, cursor)), some);
  }

  /** Passes on the runs of starts whose windows cover one of some ascending places. */
  private void forEachCovering(long[] changed, Span piece, Runs action) {
    for (int i = 0; i < changed.length; i++) {
      int first = (int) Math.max(0, changed[i] - piece.from() - window + 1);
      while (i + 1 < changed.length && changed[i + 1] - changed[i] <= window) {
        i++;
      }
      action.accept(first, (int) Math.min(piece.size(), changed[i] - piece.from() + 1));
    }
  }

  /** Adds the letters of the windows that start at {@code first..end-1}, if there are any. */
  private void add(byte[] text, Span piece, int first, int end) {
    if (first < end) {
      chunk.write(piece.from() + first == 0 ? Sequences.END : Sequences.CUT);
      chunk.write(text, first, end - first + window - 1);
      chunk.write(
          piece.from() + end + window - 1 == genomes.length() ? Sequences.END : Sequences.CUT);
    }
  }

  private Span placesOf(Span someStarts) {
    return new Span(someStarts.from(), someStarts.to() + window - 1);
  }
}
