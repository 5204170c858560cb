package org.wdfagen.job.spark.source;

import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.table.read.StoredRows;

/** Rows of a table that are read one by one, and kept if their edges pass the conditions. */
record ScannedRows(StoredRows stored, RangeSet places, Conditions conditions) implements Selection {
  @Override
  public long rows() {
    return places.size();
  }

  @Override
  public Selection limitedTo(long limit) {
    return conditions.passAllEdges()
        ? new ScannedRows(stored, places.at(new Span(0, limit)), conditions)
        : this;
  }

  @Override
  public double work(Need need) {
    return need == Need.COUNT && conditions.passAllEdges() ? 0 : (double) rows();
  }

  @Override
  public List<Selection> split(int cores, Need need) {
    int parts = Selection.parts(work(need), cores, rows());
    return IntStream.range(0, parts)
        .mapToObj(i -> places.at(new Span(0, rows()).part(i, parts)))
        .<Selection>map(
            part ->
                new ScannedRows(
                    stored.around(
                        part.size() == 0 ? new EdgeRange(0, 0) : EdgeRange.of(part.hull())),
                    part,
                    conditions))
        .toList();
  }

  @Override
  public EdgeCursor open() {
    EdgeCursor all =
        Cursors.closing(
            Cursors.concat(
                0,
                places.ranges().size(),
                i -> stored.open(EdgeRange.of(places.ranges().get((int) i)))),
            stored::close);
    return conditions.passAllEdges() ? all : Cursors.filter(all, conditions::pass);
  }

  @Override
  public long count() {
    if (conditions.passAllEdges()) {
      return rows();
    }
    long[] count = {0};
    open().drain(new EdgeBatch(1 << 11), batch -> count[0] += batch.size());
    return count[0];
  }
}
