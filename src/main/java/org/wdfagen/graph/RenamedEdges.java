package org.wdfagen.graph;

import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;

/**
 * Edges under new state names, sorted by those names on this machine when they are read. A Spark
 * job takes the source instead, and sorts it itself.
 */
public final class RenamedEdges implements Edges, AutoCloseable {
  private final Edges source;
  private final Renaming names;
  private final boolean cached;
  private @Nullable SortedEdges sorted;

  private RenamedEdges(Edges source, Renaming names, boolean cached) {
    this.source = source;
    this.names = names;
    this.cached = cached;
  }

  /** Edges that hold nothing between reads, and so need not be closed. */
  public static RenamedEdges sortedOnEachRead(Edges source, Renaming names) {
    return new RenamedEdges(source, names, false);
  }

  /** Edges that stay sorted from the first read until they are closed. */
  public static RenamedEdges sortedOnce(Edges source, Renaming names) {
    return new RenamedEdges(source, names, true);
  }

  /** Some edges before any renaming. */
  public static Edges origin(Edges edges) {
    return edges instanceof RenamedEdges renamed ? origin(renamed.source) : edges;
  }

  /** The edges under their old names, which are read whole and may come in any order. */
  public Edges source() {
    return source;
  }

  public Renaming names() {
    return names;
  }

  @Override
  public Sizes sizes() {
    return source.sizes();
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    EdgeRange checked = sizes().check(range);
    return cached ? cache().edges(checked) : sort().once(checked);
  }

  private synchronized SortedEdges cache() {
    sorted = sorted == null ? sort() : sorted;
    return sorted;
  }

  private SortedEdges sort() {
    return new SortedEdges(source.edges(), names, sizes());
  }

  @Override
  public synchronized void close() {
    if (sorted != null) {
      sorted.close();
    }
  }
}
