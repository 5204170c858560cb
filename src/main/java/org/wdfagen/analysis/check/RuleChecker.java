package org.wdfagen.analysis.check;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;

/**
 * Checks rules 1-5 in one pass over edges sorted by (automaton, label, src, dst). It knows nothing
 * of O and I. In that order each rule comes down to neighbouring edges and to the two ends, so
 * parts can be checked apart and then joined.
 */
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
  private CheckResult.@Nullable Shape shape;
  private @Nullable Claim lastClaim;
  private long lastClaimed;
  private long automata;
  private long edges;

  /** Starts a check, or a part of one. */
  public RuleChecker(Claims claims) {
    this.claims = claims;
  }

  /** Checks a whole stream under one claim. */
  public static CheckResult check(EdgeCursor sorted, Claim claim) {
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
    long leastRepeat = claim(batch.automaton()).demands(Claim.Waiver.DETERMINISM) ? 1 : 0;
    int start = 0;
    long repeats = 0;
    for (int i = leastRepeat == 1 && isPlain(batch) ? size : 1; i < size; i++) {
      long rise = src[i] - src[i - 1];
      long step = dst[i] - dst[i - 1];
      if (label[i] != label[i - 1] || rise < leastRepeat || step >>> 1 != 0 || (rise | step) == 0) {
        addRegular(batch, start, i, repeats);
        start = i;
        repeats = 0;
      } else {
        repeats += (rise - 1) >>> 63;
      }
    }
    addRegular(batch, start, size, repeats);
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
  public CheckResult finish() {
    endAutomaton();
    if (head != null) {
      checkWhole(head);
    }
    return new CheckResult(findings, automata, edges, shape);
  }

  /**
   * Whether a batch has one label, rising sources, and targets that step by 0 or 1. Most do, and
   * these loops have no branch.
   */
  private static boolean isPlain(EdgeBatch batch) {
    int size = batch.size();
    int[] label = batch.labels();
    if (!Arrays.equals(label, 0, size - 1, label, 1, size)) {
      return false;
    }
    long[] src = batch.srcs();
    long[] dst = batch.dsts();
    long rises = 0;
    long steps = 0;
    for (int i = 1; i < size; i++) {
      rises |= src[i] - src[i - 1] - 1;
      steps |= dst[i] - dst[i - 1];
    }
    return rises >= 0 && steps >>> 1 == 0;
  }

  /** Adds edges of one label in which targets step by 0 or 1, and no rule is broken. */
  private void addRegular(EdgeBatch batch, int from, int to, long repeats) {
    Edge first = batch.edge(from);
    Edge last = batch.edge(to - 1);
    add(
        new Segment(
            batch.automaton(),
            first,
            last,
            to - from,
            repeats,
            1,
            first,
            last,
            claim(batch.automaton()).constraint() == null
                ? null
                : new LabelProfile(batch, from, to)));
  }

  private Claim claim(long automaton) {
    if (lastClaim == null || lastClaimed != automaton) {
      lastClaim = claims.of(automaton);
      lastClaimed = automaton;
    }
    return lastClaim;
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
    Claim claim = claim(automaton);
    boolean sameLabel = a.label() == b.label();
    boolean repeat = sameLabel && a.src() == b.src();
    if (repeat && claim.demands(Claim.Waiver.DETERMINISM)) {
      findings.add(Rule.DETERMINISM, automaton, "two edges do", a, b);
    }
    if (b.label() < a.label()
        || (sameLabel && b.src() < a.src())
        || (repeat && b.dst() < a.dst())) {
      findings.add(Rule.ORDER, automaton, "rows are not in (label, src, dst) order", a, b);
    } else if (a.equals(b)) {
      findings.add(Rule.DISTINCT, automaton, "one does", a, b);
    } else if (sameLabel && b.dst() < a.dst()) {
      findings.add(Rule.WITHIN_LABEL, automaton, "two edges cross", a, b);
    } else if (!sameLabel && b.dst() <= a.dst()) {
      findings.add(Rule.ACROSS_LABELS, automaton, "two edges disagree", a, b);
    } else if (b.dst() > a.dst() + 1) {
      findings.addUnentered(automaton, a.dst() + 1, a, b);
    }
    if (b.label() - 1 > a.label() && needsEveryLabel(claim)) {
      findings.add(Rule.ALPHABET, automaton, "label " + (a.label() + 1) + " has no edge", a, b);
    }
  }

  private void checkWhole(Segment all) {
    automata++;
    long id = all.automaton();
    Claim claim = claim(id);
    long source = claim.get(Claim.Quantity.SOURCE);
    if (source == Claim.UNKNOWN) {
      source = all.lowestSrc().src() >= 1 && all.first().dst() >= 2 ? 1 : 0;
    }
    long n = claim.get(Claim.Quantity.STATES);
    if (n == Claim.UNKNOWN) {
      n = Math.max(all.last().dst(), all.highestSrc().src()) + 1 - source;
    }
    shape =
        new CheckResult.Shape(
            n,
            source,
            all.labels(),
            all.first().label(),
            all.last().label(),
            all.repeats(),
            all.first().dst());
    checkCount(id, "edges", all.edges(), claim.get(Claim.Quantity.EDGES));
    checkCount(id, "repeats", all.repeats(), claim.get(Claim.Quantity.REPEATS));
    long top = source + n - 1;
    for (Edge edge : new LinkedHashSet<>(List.of(all.lowestSrc(), all.highestSrc(), all.last()))) {
      if (edge.src() < source || edge.src() > top || edge.dst() > top) {
        findings.add(Rule.SIZES, id, "a state is outside " + source + ".." + top, edge);
      }
    }
    boolean rooted = claim.demands(Claim.Waiver.ONE_SOURCE);
    if (all.first().dst() < source) {
      findings.add(Rule.SIZES, id, "a state is outside " + source + ".." + top, all.first());
    } else if (rooted && all.first().dst() == source) {
      findings.add(
          Rule.IN_EDGES, id, "the first state, which must be the source, has one", all.first());
    } else if (rooted && claim.demands(Claim.Waiver.START) && all.first().dst() > source + 1) {
      findings.addUnentered(id, source + 1, all.first());
    }
    if (claim.demands(Claim.Waiver.END) && all.last().dst() < top) {
      findings.addUnentered(id, all.last().dst() + 1, all.last());
    }
    checkAlphabet(all, claim);
    // A profile means nothing if the rows are out of order, or the sizes are wrong.
    if (claim.constraint() != null
        && all.profile() != null
        && !findings.has(Rule.ORDER, Rule.SIZES, Rule.ALPHABET)) {
      long from = claim.isWhole() ? 0 : claim.get(Claim.Quantity.FIRST_EDGE);
      Sizes sizes =
          claim.isWhole()
              ? new Sizes(n, all.edges(), (int) all.labels(), false)
              : new Sizes(
                  n,
                  claim.get(Claim.Quantity.ALL_EDGES),
                  (int) claim.get(Claim.Quantity.SIGMA),
                  false);
      claim
          .constraint()
          .fault(all.profile(), sizes, new EdgeRange(from, from + all.edges()))
          .ifPresent(fault -> findings.add(Rule.CONSTRAINT, id, fault));
    }
  }

  private void checkCount(long id, String what, long found, long claimed) {
    if (claimed != Claim.UNKNOWN && claimed != found) {
      findings.add(Rule.SIZES, id, "the number of " + what + " is " + found + ", not " + claimed);
    }
  }

  private void checkAlphabet(Segment all, Claim claim) {
    long sigma = claim.get(Claim.Quantity.SIGMA);
    long id = all.automaton();
    int first = all.first().label();
    int last = all.last().label();
    if (claim.demands(Claim.Waiver.LABELS_FROM_ZERO) && (first < 0 || last >= sigma)) {
      Edge edge = first < 0 ? all.first() : all.last();
      findings.add(Rule.SIZES, id, "a label is outside 0.." + (sigma - 1), edge);
    } else if (needsEveryLabel(claim) && claim.demands(Claim.Waiver.START) && first > 0) {
      findings.add(Rule.ALPHABET, id, "label 0 has no edge", all.first());
    } else if (needsEveryLabel(claim) && claim.demands(Claim.Waiver.END) && last < sigma - 1) {
      findings.add(Rule.ALPHABET, id, "label " + (last + 1) + " has no edge", all.last());
    } else if (!claim.demands(Claim.Waiver.LABELS_FROM_ZERO) && sigma != Claim.UNKNOWN) {
      String text = all.labels() + " labels occur, but σ is " + sigma;
      if (all.labels() > sigma) {
        findings.add(Rule.SIZES, id, text);
      } else if (all.labels() < sigma && claim.demands(Claim.Waiver.EVERY_LABEL)) {
        findings.add(Rule.ALPHABET, id, text + " (--allow-unused-labels accepts that)");
      }
    }
  }

  private static boolean needsEveryLabel(Claim claim) {
    return claim.demands(Claim.Waiver.LABELS_FROM_ZERO) && claim.demands(Claim.Waiver.EVERY_LABEL);
  }
}
