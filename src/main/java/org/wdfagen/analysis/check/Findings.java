package org.wdfagen.analysis.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.Naming;

/** The faults that a check found: a few of each kind, with the offending edges. */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEPT_PER_RULE = 3;
  private static final long NO_AUTOMATON = Long.MIN_VALUE;

  private record Fault(Rule rule, long automaton, String text, long state, List<Edge> edges)
      implements Serializable {}

  private final List<Fault> faults = new ArrayList<>();

  /** Records a fault that belongs to no single automaton. */
  public void add(Rule rule, String text) {
    add(rule, NO_AUTOMATON, text);
  }

  /** Records a fault of an automaton. */
  public void add(Rule rule, long automaton, String text, Edge... edges) {
    keep(new Fault(rule, automaton, text, -1, List.of(edges)));
  }

  /** Records that a state has no in-edge. */
  void addUnentered(long automaton, long state, Edge... edges) {
    keep(new Fault(Rule.IN_EDGES, automaton, "has none", state, List.of(edges)));
  }

  /** Records the faults of another check. */
  public void addAll(Findings other) {
    other.faults.forEach(this::keep);
  }

  /** Whether a fault of any of these kinds was found. */
  public boolean has(Rule... rules) {
    return Arrays.stream(rules).anyMatch(rule -> count(rule) > 0);
  }

  /** Whether the edges would have passed as an NFA's, and fail only as a DFA's. */
  public boolean onlyNondeterminism() {
    return !isEmpty() && count(Rule.DETERMINISM) == faults.size();
  }

  /** Whether the check passed. */
  public boolean isEmpty() {
    return faults.isEmpty();
  }

  /**
   * One line for each fault. A state or label that the rows skip may turn up later if they are out
   * of order, so rules 2 and 3 are reported only when nothing explains them.
   */
  public List<String> describe(boolean nameAutomata, LongFunction<Naming> namesOfAutomaton) {
    boolean disordered = has(Rule.ORDER, Rule.ACROSS_LABELS, Rule.WITHIN_LABEL);
    List<String> lines = new ArrayList<>();
    for (Fault fault : faults.stream().sorted(Comparator.comparing(Fault::rule)).toList()) {
      boolean explained =
          switch (fault.rule) {
            case IN_EDGES -> disordered;
            case ALPHABET -> has(Rule.ORDER);
            default -> false;
          };
      if (!explained) {
        boolean named = nameAutomata && fault.automaton != NO_AUTOMATON;
        Naming names =
            fault.automaton == NO_AUTOMATON
                ? Naming.NUMBERS
                : namesOfAutomaton.apply(fault.automaton);
        String edges = fault.edges.stream().map(names::edge).collect(Collectors.joining(" and "));
        lines.add(
            fault.rule
                + (named ? ", automaton " + fault.automaton : "")
                + ": "
                + (fault.state < 0 ? "" : "state " + names.state().apply(fault.state) + " ")
                + fault.text
                + (edges.isEmpty() ? "" : ": (src,label,dst) = " + edges));
      }
    }
    return lines;
  }

  /** The same, with states and labels as numbers. */
  public List<String> describe(boolean nameAutomata) {
    return describe(nameAutomata, automaton -> Naming.NUMBERS);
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
