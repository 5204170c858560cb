package org.wdfagen.format;

import java.io.IOException;
import java.util.function.Function;
import org.wdfagen.analysis.Claim;
import org.wdfagen.analysis.Spool;
import org.wdfagen.automaton.Family;

/** What a parser finds in a file, in the file's order. Text labels have negative codes. */
final class ParsedEdges implements AutoCloseable {
  final Spool rows = new Spool();
  Claim header = Claim.NONE;
  long count;
  long lowestState = Long.MAX_VALUE;
  long highestState = -1;
  long lowestDst = Long.MAX_VALUE;
  long highestLabel = -1;
  long lowestAutomaton = Long.MAX_VALUE;
  long highestAutomaton;

  /** Takes a header's numbers, if they could be those of an automaton at all. */
  void declare(long n, long m, long sigma, long source, Function<String, IOException> error)
      throws IOException {
    boolean hasSigma = sigma != Claim.UNKNOWN;
    if (n < 1
        || n > Family.MAX_CELLS
        || m < 0
        || m > Family.MAX_CELLS
        || source < 0
        || source > n
        || (hasSigma && (sigma < 1 || sigma > Family.MAX_SIGMA))) {
      throw error.apply(
          "the header is absurd (n=%s, m=%s%s, source %s): the file is damaged, or in another format"
              .formatted(n, m, hasSigma ? ", σ=" + sigma : "", source));
    }
    header = Claim.foreign(n, m, sigma, source, false);
  }

  void state(long state) {
    lowestState = Math.min(lowestState, state);
    highestState = Math.max(highestState, state);
  }

  void edge(long automaton, long src, long label, long dst) {
    state(src);
    state(dst);
    lowestDst = Math.min(lowestDst, dst);
    highestLabel = Math.max(highestLabel, label);
    lowestAutomaton = Math.min(lowestAutomaton, automaton);
    highestAutomaton = Math.max(highestAutomaton, automaton);
    rows.add(automaton, label, src, dst);
    count++;
  }

  @Override
  public void close() {
    rows.close();
  }
}
