package org.wdfagen.automaton.matrix;

/**
 * The four queries that pattern search is built on, for one thread. It may cache what it computes,
 * and is then fastest when queries come in ascending order.
 *
 * <p>The position of an edge is {@code label·n + src}. Positions and targets never fall as edge
 * numbers rise. No argument is checked.
 */
public interface Navigator extends AutoCloseable {
  /** The number of edges whose position is below one in {@code 0..nσ}. */
  long edgesBelow(long position);

  long position(long edge);

  /** The number of edges that enter states below one in {@code 0..n}. */
  long edgesEnteringBelow(long state);

  long target(long edge);

  @Override
  default void close() {}
}
