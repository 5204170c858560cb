package org.wdfagen.job.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.storage.reader.EdgeFile;
import org.wdfagen.storage.reader.StateCodes;

/** Tells which state of a file is its source, from its header, marks, key or numbers. */
final class SourceSearch {
  private final EdgeFile file;
  private final EdgeFile.Extent extent;
  private boolean guessed;

  SourceSearch(EdgeFile file) {
    this.file = file;
    extent = file.extent();
  }

  /** Whether the source was taken to be a state that is in no line. */
  boolean isGuessed() {
    return guessed;
  }

  /** A source with no edge is in no line of DOT or CSV, so a key that a sorter found lacks it. */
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
  Claim complete(Claim given, Numbering numbering, boolean keyed) throws IOException {
    Claim stated = given;
    OptionalLong marked = file.markedSources().stream().mapToLong(numbering::number).max();
    if (file.header().isPresent()) {
      EdgeFile.Header header = file.header().get();
      stated =
          given.orElse(
              Claim.NONE
                  .with(Claim.Quantity.STATES, header.n())
                  .with(Claim.Quantity.EDGES, header.m())
                  .with(Claim.Quantity.SIGMA, header.sigma() == 0 ? Claim.UNKNOWN : header.sigma())
                  .with(Claim.Quantity.SOURCE, header.source()));
    }
    long source = stated.get(Claim.Quantity.SOURCE);
    if (!keyed
        && file.header().isPresent()
        && source == 1
        && numbering.span().from() < 1
        && file.declarations() > 0) {
      throw new IOException(
          file.name() + " has state 0 before its source, state 1: sort looks for another order");
    }
    if (keyed) {
      file.forEachDeclared(numbering::number);
      long rank =
          source == Claim.UNKNOWN
              ? marked.orElse(0)
              : numbering.number(StateCodes.origin(extent.lowest()) + source);
      if (rank != 0 && file.markedSources().size() < 2) {
        throw new IOException(
            "the answer key does not begin with the source, state "
                + numbering.name(rank)
                + ": give the key that was written with "
                + file.name());
      }
      return stated.with(Claim.Quantity.SOURCE, 0);
    }
    source = source == Claim.UNKNOWN ? marked.orElse(Claim.UNKNOWN) : source;
    if (source > 1 || file.markedSources().size() > 1) {
      throw new IOException(
          file.name()
              + " has state "
              + numbering.name(source)
              + " as a source, so its numbering is not that of a Wheeler automaton, whose one"
              + " source comes first: sort looks for another order");
    }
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
}
