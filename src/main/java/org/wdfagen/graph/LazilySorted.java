package org.wdfagen.graph;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;

/**
 * Edges that are sorted on this machine when they are first read. A Spark job takes the unsorted
 * ones instead, and sorts them itself.
 *
 * @param <S> what holds the unsorted edges
 */
@Internal
public final class LazilySorted<S> implements Edges, AutoCloseable {
  private final Sizes sizes;
  private final S source;
  private final Function<S, EdgeCursor> read;
  private final StateNames names;
  private @Nullable SortedEdges sorted;

  /** Edges that {@code read} gives for {@code source}, with their states renamed. */
  public LazilySorted(Sizes sizes, S source, Function<S, EdgeCursor> read, StateNames names) {
    this.sizes = sizes;
    this.source = source;
    this.read = read;
    this.names = names;
  }

  public S source() {
    return source;
  }

  public StateNames names() {
    return names;
  }

  @Override
  public Sizes sizes() {
    return sizes;
  }

  @Override
  public synchronized EdgeCursor edges(EdgeRange range) {
    if (sorted == null) {
      sorted = new SortedEdges(read.apply(source), names, sizes);
    }
    return sorted.edges(sizes.check(range));
  }

  @Override
  public synchronized void close() {
    if (sorted != null) {
      sorted.close();
    }
  }
}
