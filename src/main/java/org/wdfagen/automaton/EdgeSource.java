package org.wdfagen.automaton;

/** The edges of one DFA in (label, src) order, readable any number of times. */
public interface EdgeSource extends Edges {
  /** The automaton's sizes. */
  Family family();

  @Override
  default Sizes sizes() {
    return family().sizes();
  }

  @Override
  EdgeCursor edges(EdgeRange range);

  @Override
  default EdgeCursor edges() {
    return Edges.super.edges();
  }
}
