package org.wdfagen.automaton;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;

/** Ways to join and cut streams of edges. */
@Internal
public final class Cursors {
  private Cursors() {}

  /** The streams numbered {@code from..to-1} one after another, each opened when its turn comes. */
  public static EdgeCursor concat(long from, long to, LongFunction<EdgeCursor> open) {
    long[] index = {from};
    return concat(() -> index[0] == to ? null : open.apply(index[0]++));
  }

  /** Opens the next of some streams, or gives null after the last. */
  @FunctionalInterface
  public interface Sequence {
    @Nullable EdgeCursor openNext();
  }

  /** The streams of a sequence one after another. */
  public static EdgeCursor concat(Sequence streams) {
    return new EdgeCursor() {
      private @Nullable EdgeCursor current;

      @Override
      public boolean next(EdgeBatch batch) {
        while (current == null || !current.next(batch)) {
          close();
          current = streams.openNext();
          if (current == null) {
            return false;
          }
        }
        return true;
      }

      @Override
      public void close() {
        if (current != null) {
          current.close();
          current = null;
        }
      }
    };
  }

  /** Passes each batch through an edit, and drops those that it leaves empty. */
  public static EdgeCursor edit(EdgeCursor cursor, Consumer<EdgeBatch> edit) {
    return editWhile(cursor, () -> true, edit);
  }

  /** Marks a stream as that of the automaton with this number. */
  public static EdgeCursor numbered(EdgeCursor cursor, long automaton) {
    return edit(cursor, batch -> batch.setAutomaton(automaton));
  }

  /** A stream that also releases something else when it is closed. */
  public static EdgeCursor closing(EdgeCursor cursor, Runnable release) {
    return new EdgeCursor() {
      @Override
      public boolean next(EdgeBatch batch) {
        return cursor.next(batch);
      }

      @Override
      public void close() {
        cursor.close();
        release.run();
      }
    };
  }

  /** Chooses edges. */
  @FunctionalInterface
  public interface Choice {
    /** Whether the edge is kept. */
    boolean keeps(long src, int label, long dst);
  }

  /** Only the chosen edges of a stream. */
  public static EdgeCursor filter(EdgeCursor cursor, Choice choice) {
    return edit(
        cursor,
        batch -> {
          long[] src = batch.srcs();
          int[] label = batch.labels();
          long[] dst = batch.dsts();
          int kept = 0;
          for (int i = 0; i < batch.size(); i++) {
            src[kept] = src[i];
            label[kept] = label[i];
            dst[kept] = dst[i];
            kept += choice.keeps(src[i], label[i], dst[i]) ? 1 : 0;
          }
          batch.keep(0, kept);
        });
  }

  /** The stream with other names for its states. */
  public static EdgeCursor renameStates(EdgeCursor cursor, LongUnaryOperator name) {
    return edit(cursor, batch -> renameStates(batch, name));
  }

  /** Gives the states of a batch other names: a column at a time, so that the look-ups overlap. */
  public static void renameStates(EdgeBatch batch, LongUnaryOperator name) {
    batch.keep(0, batch.size());
    for (long[] states : List.of(batch.srcs(), batch.dsts())) {
      for (int i = 0; i < batch.size(); i++) {
        states[i] = name.applyAsLong(states[i]);
      }
    }
  }

  /** The stream with other numbers for its labels. */
  public static EdgeCursor renameLabels(EdgeCursor cursor, IntUnaryOperator name) {
    return edit(
        cursor,
        batch -> {
          batch.keep(0, batch.size());
          int[] labels = batch.labels();
          for (int i = 0; i < batch.size(); i++) {
            labels[i] = name.applyAsInt(labels[i]);
          }
        });
  }

  /** The part of a stream at the given places, counted from its start. */
  public static EdgeCursor window(EdgeCursor cursor, EdgeRange places) {
    long[] seen = {0};
    return editWhile(
        cursor,
        () -> seen[0] < places.to(),
        batch -> {
          EdgeRange held = new EdgeRange(seen[0], seen[0] + batch.size());
          EdgeRange kept = held.intersect(places).relativeTo(seen[0]);
          seen[0] = held.to();
          if (kept.isEmpty()) {
            batch.reset(0);
          } else if (kept.size() < held.size()) {
            batch.keep((int) kept.from(), (int) kept.to());
          }
        });
  }

  private static EdgeCursor editWhile(
      EdgeCursor cursor, BooleanSupplier wanted, Consumer<EdgeBatch> edit) {
    return new EdgeCursor() {
      @Override
      public boolean next(EdgeBatch batch) {
        while (wanted.getAsBoolean() && cursor.next(batch)) {
          edit.accept(batch);
          if (batch.size() > 0) {
            return true;
          }
        }
        return false;
      }

      @Override
      public void close() {
        cursor.close();
      }
    };
  }
}
