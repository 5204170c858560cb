package org.wdfagen.job.input;

import java.io.IOException;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.reader.StateCodes;
import org.wdfagen.util.text.Units;

/**
 * Maps a file's state codes to numbers: those in the states' names, or the ranks of an answer key.
 */
interface Numbering {
  /** The number of a state. */
  long number(long code);

  /** Replaces the codes in a batch by their numbers. */
  default void numberAll(EdgeBatch batch) {
    Cursors.renameStates(batch, this::number);
  }

  /** The name of the state with a number. */
  String name(long number);

  /** The range of the states' numbers. */
  Span span();

  /** The order of the numbers in the names, which must all have one after the same prefix. */
  static Numbering of(ParsedEdgeList file) throws IOException {
    StateCodes names = file.names();
    ParsedEdgeList.Extent extent = file.extent();
    if (StateCodes.areAlike(extent.lowest(), extent.highest())) {
      long origin = StateCodes.origin(extent.lowest());
      return new Plain(
          origin,
          names.prefix(extent.lowest()),
          new Span(extent.lowest() - origin, extent.highest() - origin + 1));
    }
    StateIndex states = new StateIndex(extent.lowest(), extent.highest(), file.count());
    file.forEachState(states::add);
    TreeMap<Long, Long> codes = new TreeMap<>();
    for (int i = 0; i < states.size(); i++) {
      long code = states.code(i);
      if (names.number(code) < 0
          || !names.prefix(code).equalsIgnoreCase(names.prefix(states.code(0)))
          || codes.put(names.number(code), code) != null) {
        throw new IOException(
            "%s, line %s: the state name %s does not imply an order: run sort to find one, and give it as the key"
                .formatted(file.name(), names.line(code), Units.quote(names.name(code))));
      }
    }
    return new Spelled(names, codes);
  }

  /** Plain numbers after one prefix. */
  record Plain(long origin, String prefix, Span span) implements Numbering {
    @Override
    public long number(long code) {
      return code - origin;
    }

    @Override
    public String name(long number) {
      return prefix + number;
    }
  }

  /** Numbers that are padded, or whose prefixes differ in case. */
  record Spelled(StateCodes names, NavigableMap<Long, Long> codes) implements Numbering {
    @Override
    public long number(long code) {
      return names.number(code);
    }

    @Override
    public String name(long number) {
      return names.name(codes.getOrDefault(number, number));
    }

    @Override
    public Span span() {
      return new Span(codes.firstKey(), codes.lastKey() + 1);
    }
  }

  /** The ranks of an answer key. */
  record Keyed(ParsedEdgeList file, StateIndex ranks) implements Numbering {
    @Override
    public long number(long code) {
      int rank = ranks.find(code);
      if (rank < 0) {
        throw new IllegalStateException(
            "state "
                + file.names().name(code)
                + " of "
                + file.name()
                + " is not in the answer key: give the key that was written with the file, or run"
                + " sort");
      }
      return rank;
    }

    @Override
    public String name(long number) {
      return number < ranks.size() ? file.names().name(ranks.code(number)) : "of rank " + number;
    }

    @Override
    public Span span() {
      return new Span(0, ranks.size());
    }

    @Override
    public void numberAll(EdgeBatch batch) {
      ranks.numberAll(batch, this::number);
    }
  }
}
