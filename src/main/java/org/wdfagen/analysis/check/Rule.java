package org.wdfagen.analysis.check;

/** What a check can find broken: the five rules of a Wheeler DFA, and the data's own promises. */
public enum Rule {
  STORAGE("storage"),
  ORDER("row order"),
  SIZES("sizes"),
  REPLAY("replay"),
  DETERMINISM("rule 1 (no two edges share a source and a label)"),
  DISTINCT("rule 1 for NFAs (no edge occurs twice)"),
  IN_EDGES("rule 2 (every state but the source has an in-edge)"),
  ALPHABET("rule 3 (every label occurs)"),
  ACROSS_LABELS("rule 4 (a smaller label enters a smaller state)"),
  WITHIN_LABEL("rule 5 (within a label, targets follow the order of sources)"),
  TREE("a trie (a tree from the source)"),
  CONSTRAINT("the family's constraint"),
  CONNECTED("connected (the source reaches every state)"),
  CERTIFICATE("the certificate"),
  ANSWERS("the answers to the patterns");

  private final String title;

  Rule(String title) {
    this.title = title;
  }

  @Override
  public String toString() {
    return title;
  }
}
