package org.wdfagen.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;

/** The faults that a check found: a few of each kind, with the offending edges. */
@Internal
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEPT_PER_RULE = 3;
  private static final long NO_AUTOMATON = Long.MIN_VALUE;

  private record Fault(Rule rule, long automaton, String text, List<Edge> edges)
      implements Serializable {}

  private final List<Fault> faults = new ArrayList<>();

  /** Records a fault that belongs to no single automaton. */
  public void add(Rule rule, String text) {
    add(rule, NO_AUTOMATON, text);
  }

  /** Records a fault of an automaton. */
  public void add(Rule rule, long automaton, String text, Edge... edges) {
    keep(new Fault(rule, automaton, text, List.of(edges)));
  }

  /** Records the faults of another check. */
  public void addAll(Findings other) {
    other.faults.forEach(this::keep);
  }

  /** Whether the check passed. */
  public boolean isEmpty() {
    return faults.isEmpty();
  }

  /**
   * One line for each fault. A state that the targets skip may turn up later if rows are missing or
   * out of order, so rule 2 is reported only when nothing explains it.
   */
  public List<String> describe(boolean nameAutomata, Function<Edge, String> name) {
    boolean disordered =
        count(Rule.ORDER) + count(Rule.ACROSS_LABELS) + count(Rule.WITHIN_LABEL) > 0;
    List<String> lines = new ArrayList<>();
    for (Fault fault : faults.stream().sorted(Comparator.comparing(Fault::rule)).toList()) {
      if (fault.rule != Rule.IN_EDGES || !disordered) {
        boolean named = nameAutomata && fault.automaton != NO_AUTOMATON;
        String edges = fault.edges.stream().map(name).collect(Collectors.joining(" and "));
        lines.add(
            fault.rule
                + (named ? ", automaton " + fault.automaton : "")
                + ": "
                + fault.text
                + (edges.isEmpty() ? "" : ": (src,label,dst) = " + edges));
      }
    }
    return lines;
  }

  private void keep(Fault fault) {
    if (count(fault.rule) < KEPT_PER_RULE) {
      faults.add(fault);
    }
  }

  private int count(Rule rule) {
    int count = 0;
    for (Fault fault : faults) {
      count += fault.rule == rule ? 1 : 0;
    }
    return count;
  }
}
