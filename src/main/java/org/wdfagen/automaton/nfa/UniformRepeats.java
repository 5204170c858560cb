package org.wdfagen.automaton.nfa;

import java.io.Reader;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.random.TreeQuery;

/** A vector R whose ones are a uniform subset. */
record UniformRepeats(SplitTree tree) implements RepeatVector {
  @Override
  public long ones() {
    return tree.ones();
  }

  @Override
  public Reader reader() {
    TreeQuery query = new TreeQuery(tree);
    TreeCursor cursor = new TreeCursor();
    return new Reader() {
      @Override
      public long pairOf(long edge) {
        return edge - query.rank(edge);
      }

      @Override
      public long firstEdge(long pair) {
        return pair == 0 ? 0 : query.selectZero(pair - 1) + 1;
      }

      @Override
      public long seek(long position) {
        return cursor.seekPosition(tree, position);
      }

      @Override
      public void readBits(long[] out, int at, int count) {
        cursor.readBits(out, at, count);
      }
    };
  }
}
