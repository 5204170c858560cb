package org.wdfagen.recipe.transform;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;

/** Makes a uniform choice of round(share·n) states the final ones. */
record FinalFraction(BigDecimal share) implements Transform {
  static final Kind KIND =
      new Kind(
          Setting.text(
              "final-fraction",
              "SHARE",
              "The share of states that are final (default: 1, or what the input has).",
              text -> new FinalFraction(Numbers.share(text))),
          List.of());
  private static final int STATES_AT_ONCE = 1 << 12;

  @Override
  public Traits plan(Traits before) {
    return before;
  }

  @Override
  public Optional<Graph> apply(Graph graph, long seed, Monitor monitor) {
    Sizes sizes = graph.sizes();
    if (graph.finals().count() < sizes.n()) {
      monitor.say("--final-fraction replaces the final states of the input");
    }
    long count =
        share
            .multiply(BigDecimal.valueOf(sizes.n()))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
    Key key = Key.of(seed, sizes.n(), sizes.m(), sizes.sigma());
    SplitTree chosen =
        new SplitTree(key, Purpose.FINAL_STATES.id(), 0, sizes.n(), count, Shuffler.tuned());
    return Optional.of(
        graph.with(
            new FinalStates(
                count, chosen.rank(1) == 1, (states, action) -> list(chosen, states, action))));
  }

  private static void list(SplitTree chosen, Span range, LongConsumer action) {
    long first = chosen.rank(Math.min(range.from(), chosen.length()));
    long ones = chosen.rank(Math.min(range.to(), chosen.length())) - first;
    if (ones == 0) {
      return;
    }
    TreeCursor cursor = new TreeCursor();
    cursor.seekOne(chosen, first);
    long[] states = new long[(int) Math.min(STATES_AT_ONCE, ones)];
    for (long left = ones; left > 0; left -= states.length) {
      int count = (int) Math.min(states.length, left);
      cursor.readOnes(states, 0, count);
      Arrays.stream(states, 0, count).forEach(action);
    }
  }
}
