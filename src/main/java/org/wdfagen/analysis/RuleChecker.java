package org.wdfagen.analysis;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/**
 * Checks rules 1-5 in one pass over edges sorted by (automaton, label, src). It knows nothing of O
 * and I. In that order each rule comes down to neighbouring edges and to the two ends, so parts can
 * be checked apart and then joined.
 */
@Internal
public final class RuleChecker implements Serializable {
  private static final long serialVersionUID = 1;

  /** Gives the claim for the automaton of each number. */
  @FunctionalInterface
  public interface Claims extends Serializable {
    /** The claim for one automaton. */
    Claim of(long automaton);
  }

  private final Claims claims;
  private final Findings findings = new Findings();

  /** The first automaton stays open to the end, as it may have begun in an earlier part. */
  private @Nullable Segment head;

  private @Nullable Segment current;
  private Verdict.@Nullable Shape shape;
  private long automata;
  private long edges;

  /** Starts a check, or a part of one. */
  public RuleChecker(Claims claims) {
    this.claims = claims;
  }

  /** Checks a whole stream under one claim. */
  public static Verdict check(EdgeCursor sorted, Claim claim) {
    RuleChecker checker = new RuleChecker(automaton -> claim);
    sorted.drain(new EdgeBatch(4096), checker::add);
    return checker.finish();
  }

  /** Where other checks of the same data can add their faults. */
  public Findings findings() {
    return findings;
  }

  /** Checks the next batch. */
  public void add(EdgeBatch batch) {
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    int size = batch.size();
    int start = 0;
    for (int i = 1; i < size; i++) {
      if (label[i] != label[i - 1] || src[i] <= src[i - 1] || (dst[i] - dst[i - 1]) >>> 1 != 0) {
        addRegular(batch, start, i);
        start = i;
      }
    }
    addRegular(batch, start, size);
    edges += size;
  }

  /** Takes over the check of the part that follows. */
  public void add(RuleChecker part) {
    findings.addAll(part.findings);
    automata += part.automata;
    edges += part.edges;
    if (part.head != null) {
      add(part.head);
      endAutomaton();
    }
    if (part.current != null) {
      add(part.current);
    }
  }

  private void add(Segment next) {
    if (current != null && current.automaton() == next.automaton()) {
      checkNeighbours(next.automaton(), current.last(), next.first());
      current = current.join(next);
      return;
    }
    if (current != null && current.automaton() > next.automaton()) {
      findings.add(Rule.ORDER, next.automaton(), "it follows automaton " + current.automaton());
    }
    endAutomaton();
    current = next;
  }

  /** Ends the check. */
  public Verdict finish() {
    endAutomaton();
    if (head != null) {
      checkWhole(head);
    }
    return new Verdict(findings, automata, edges, shape);
  }

  /** Adds edges of one label in which sources rise and targets step by 0 or 1. */
  private void addRegular(EdgeBatch batch, int from, int to) {
    Edge first = batch.edge(from);
    Edge last = batch.edge(to - 1);
    add(new Segment(batch.automaton(), first, last, to - from, 1, first, last));
  }

  private void endAutomaton() {
    if (head == null) {
      head = current;
    } else if (current != null) {
      checkWhole(current);
    }
    current = null;
  }

  private void checkNeighbours(long automaton, Edge a, Edge b) {
    boolean sameLabel = a.label() == b.label();
    if (b.label() < a.label() || (sameLabel && b.src() < a.src())) {
      findings.add(Rule.ORDER, automaton, "rows are not in (label, src) order", a, b);
    } else if (sameLabel && a.src() == b.src()) {
      findings.add(Rule.DETERMINISM, automaton, "two edges do", a, b);
    } else if (sameLabel && b.dst() < a.dst()) {
      findings.add(Rule.WITHIN_LABEL, automaton, "two edges cross", a, b);
    } else if (!sameLabel && b.dst() <= a.dst()) {
      findings.add(Rule.ACROSS_LABELS, automaton, "two edges disagree", a, b);
    } else if (b.dst() > a.dst() + 1) {
      findings.add(Rule.IN_EDGES, automaton, "state " + (a.dst() + 1) + " has none", a, b);
    }
    if (b.label() - 1 > a.label() && needsEveryLabel(claims.of(automaton))) {
      findings.add(Rule.ALPHABET, automaton, "label " + (a.label() + 1) + " has no edge", a, b);
    }
  }

  private void checkWhole(Segment all) {
    automata++;
    long id = all.automaton();
    Claim claim = claims.of(id);
    long source = claim.source();
    if (source == Claim.UNKNOWN) {
      source = all.lowestSrc().src() >= 1 && all.first().dst() >= 2 ? 1 : 0;
    }
    long n = claim.n();
    if (n == Claim.UNKNOWN) {
      n = Math.max(all.last().dst(), all.highestSrc().src()) + 1 - source;
    }
    shape = new Verdict.Shape(n, source, all.labels(), all.last().label());
    if (claim.edges() != Claim.UNKNOWN && claim.edges() != all.edges()) {
      findings.add(Rule.SIZES, id, "there are " + all.edges() + " edges, not " + claim.edges());
    }
    long top = source + n - 1;
    for (Edge edge : new LinkedHashSet<>(List.of(all.lowestSrc(), all.highestSrc(), all.last()))) {
      if (edge.src() < source || edge.src() > top || edge.dst() > top) {
        findings.add(Rule.SIZES, id, "a state is outside " + source + ".." + top, edge);
      }
    }
    if (all.first().dst() <= source) {
      findings.add(Rule.IN_EDGES, id, "the source, state " + source + ", has one", all.first());
    } else if (claim.hasStart() && all.first().dst() > source + 1) {
      findings.add(Rule.IN_EDGES, id, "state " + (source + 1) + " has none", all.first());
    }
    if (claim.hasEnd() && all.last().dst() < top) {
      findings.add(Rule.IN_EDGES, id, "state " + (all.last().dst() + 1) + " has none", all.last());
    }
    checkAlphabet(all, claim);
  }

  private void checkAlphabet(Segment all, Claim claim) {
    long id = all.automaton();
    int first = all.first().label();
    int last = all.last().label();
    if (claim.labelsFromZero() && (first < 0 || last >= claim.sigma())) {
      Edge edge = first < 0 ? all.first() : all.last();
      findings.add(Rule.SIZES, id, "a label is outside 0.." + (claim.sigma() - 1), edge);
    } else if (needsEveryLabel(claim) && claim.hasStart() && first > 0) {
      findings.add(Rule.ALPHABET, id, "label 0 has no edge", all.first());
    } else if (needsEveryLabel(claim) && claim.hasEnd() && last < claim.sigma() - 1) {
      findings.add(Rule.ALPHABET, id, "label " + (last + 1) + " has no edge", all.last());
    } else if (!claim.labelsFromZero() && claim.sigma() != Claim.UNKNOWN) {
      String text = all.labels() + " labels occur, but σ is " + claim.sigma();
      if (all.labels() > claim.sigma()) {
        findings.add(Rule.SIZES, id, text);
      } else if (all.labels() < claim.sigma() && !claim.allowUnusedLabels()) {
        findings.add(Rule.ALPHABET, id, text + " (--allow-unused-labels accepts that)");
      }
    }
  }

  private static boolean needsEveryLabel(Claim claim) {
    return claim.labelsFromZero() && !claim.allowUnusedLabels();
  }
}
