package org.wdfagen.job.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.reader.StateCodes;

/**
 * Determines which state of a file is the source, from its header, its marks, its key or the
 * states' numbers.
 */
final class SourceDetector {
  private final ParsedEdgeList file;
  private final ParsedEdgeList.Extent extent;
  private boolean guessed;
  private String fault = "";

  SourceDetector(ParsedEdgeList file) {
    this.file = file;
    extent = file.extent();
  }

  /** True if the source was taken to be a state that is in no line. */
  boolean isGuessed() {
    return guessed;
  }

  /** Why the file is not an automaton whose source comes first, if it is not. */
  Optional<String> fault() {
    return Optional.of(fault).filter(text -> !text.isEmpty());
  }

  /**
   * Adds the source to an order that lacks it. A source with no edge appears in no line of DOT or
   * CSV, so a sorter's key omits it.
   */
  long[] withImpliedSource(long[] order) {
    long source = extent.lowest() - 1;
    if (file.header().isPresent()
        || !StateCodes.areAlike(extent.lowest(), extent.highest())
        || extent.highest() - source != order.length
        || file.names().number(extent.lowest()) != (countsFromOne() ? 2 : 1)) {
      return order;
    }
    try (EdgeCursor entering = Cursors.filter(file.edges(), (src, label, dst) -> dst == order[0])) {
      guessed = entering.next(new EdgeBatch());
    }
    return guessed
        ? LongStream.concat(LongStream.of(source), Arrays.stream(order)).toArray()
        : order;
  }

  private boolean countsFromOne() {
    return file.names().prefix(extent.lowest()).equalsIgnoreCase("S");
  }

  /** Completes a claim with what the file or the key says. */
  Claim complete(Claim given, Numbering numbering, boolean keyed) {
    Claim stated = given;
    OptionalLong marked = file.markedSources().stream().mapToLong(numbering::number).max();
    if (file.header().isPresent()) {
      ParsedEdgeList.Header header = file.header().get();
      stated =
          given.orElse(
              Claim.NONE
                  .with(Claim.Quantity.STATES, header.n())
                  .with(Claim.Quantity.EDGES, header.m())
                  .with(Claim.Quantity.SIGMA, header.sigma() == 0 ? Claim.UNKNOWN : header.sigma())
                  .with(Claim.Quantity.SOURCE, header.source()));
    }
    long source = stated.get(Claim.Quantity.SOURCE);
    long least = numbering.span().from();
    if (keyed) {
      file.forEachDeclared(numbering::number);
    }
    long place =
        source == Claim.UNKNOWN
            ? marked.orElse(Claim.UNKNOWN)
            : keyed ? numbering.number(StateCodes.origin(extent.lowest()) + source) : source;
    // In a bare list, a state below a stated source is reported with its edge.
    boolean listsLower =
        least < place
            && (source == Claim.UNKNOWN || (file.header().isPresent() && file.declarations() > 0));
    findFault(place, listsLower, numbering, keyed);
    if (keyed || !fault.isEmpty()) {
      return stated.with(Claim.Quantity.SOURCE, Math.min(1, least));
    }
    source = place;
    if (file.holdsSeveral()) {
      return stated;
    }
    if (source == Claim.UNKNOWN) {
      // A source with no edge at all is in no line, so the targets must tell how states count.
      long[] lowestDst = {Long.MAX_VALUE};
      if (numbering instanceof Numbering.Plain) {
        lowestDst[0] = numbering.number(extent.lowestDst());
      } else {
        file.edges()
            .forEach(
                (src, label, dst) -> lowestDst[0] = Math.min(lowestDst[0], numbering.number(dst)));
      }
      source = numbering.span().from() > 0 && (lowestDst[0] > 1 || countsFromOne()) ? 1 : 0;
      guessed = source == 0 && numbering.span().from() > 0;
    }
    return stated
        .with(Claim.Quantity.SOURCE, source)
        .orElse(Claim.NONE.with(Claim.Quantity.STATES, numbering.span().to() - source));
  }

  private void findFault(long place, boolean listsLower, Numbering numbering, boolean keyed) {
    long least = numbering.span().from();
    if (file.markedSources().size() > 1) {
      fault =
          "it marks "
              + file.markedSources().size()
              + " sources, such as the states "
              + file.markedSources().stream()
                  .limit(2)
                  .map(file.names()::name)
                  .collect(Collectors.joining(" and "))
              + ", and a Wheeler automaton has one";
    } else if (keyed && place > 0) {
      fault =
          "it is not a Wheeler automaton from its source, state "
              + numbering.name(place)
              + ", which is not first in the key's order";
    } else if (!keyed && (place > 1 || listsLower)) {
      fault =
          "its source, state "
              + numbering.name(place)
              + ", is not "
              + (least < place ? "the smallest state" : "numbered 0 or 1")
              + ", and in a Wheeler automaton the source comes first; sort looks for another order";
    }
  }

  /** True if the file says which state is the one source. */
  boolean isStated() {
    return fault.isEmpty() && (file.header().isPresent() || file.markedSources().size() == 1);
  }

  /**
   * An order for a file with no key. It is empty if the states' numbers will do, and otherwise
   * starts with the source.
   */
  static Map<Long, long[]> substituteKey(ParsedEdgeList file) {
    ParsedEdgeList.Extent extent = file.extent();
    try {
      SourceDetector search = new SourceDetector(file);
      search.complete(Claim.NONE, Numbering.of(file), false);
      if (search.fault.isEmpty() || file.markedSources().size() > 1) {
        return Map.of();
      }
    } catch (IOException namesHaveNoOrder) {
      // The states are then taken as they first appear.
    }
    StateIndex states = new StateIndex(extent.lowest(), extent.highest(), file.count());
    file.sources().forEach(states::add);
    int sources = states.size();
    file.forEachState(states::add);
    long[] order = IntStream.range(0, states.size()).mapToLong(states::code).toArray();
    if (StateCodes.areAlike(extent.lowest(), extent.highest())) {
      Arrays.sort(order, sources, order.length);
    }
    return Map.of(extent.firstAutomaton(), order);
  }
}
