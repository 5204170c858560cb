package org.wdfagen.automaton.nfa;

import java.io.Serializable;

/** The vector R of an NFA. Bit e is set if edge e + 1 has the source and label of edge e. */
interface RepeatVector extends Serializable {
  long ones();

  /** A reader for one thread. */
  Reader reader();

  /** Queries and streams the bits. */
  interface Reader {
    /** The number of the pair that an edge belongs to. */
    long pairOf(long edge);

    /** The first edge of a pair that exists. */
    long firstEdge(long pair);

    /** Moves to a bit, and returns the number of ones before it. */
    long seek(long position);

    /** ORs the next bits into {@code out} from bit {@code at}. It needs a spare word. */
    void readBits(long[] out, int at, int count);
  }
}
