package org.wdfagen.automaton;

/** Receives edges one at a time, with no object made for them. */
@FunctionalInterface
public interface EdgeConsumer {
  /** Receives one edge. */
  void accept(long src, int label, long dst);
}
