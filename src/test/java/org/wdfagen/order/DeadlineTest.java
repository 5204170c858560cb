package org.wdfagen.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.Naming;
import org.wdfagen.util.text.Monitor;

/** What a search says when its time ends. A clock that counts its readings ends it at each step. */
class DeadlineTest {
  private static final Duration LONG = Duration.ofHours(1);

  private static Deadline afterReadings(int readings) {
    return new Deadline(Duration.ofNanos(readings), new AtomicLong(1000)::getAndIncrement);
  }

  /**
   * The distinct reasons for limits from one reading up, of which the last is the full verdict's.
   */
  private static List<String> reasons(int n, List<Edge> edges) {
    WheelerOrder full = WheelerOrder.find(n, edges, LONG);
    List<String> reasons = new ArrayList<>();
    for (int readings = 1; !reasons.contains(full.reason()); readings++) {
      Deadline deadline = afterReadings(readings);
      WheelerOrder cut =
          deadline.run(
              new Sorter(WheelerOrder.arrays(n, edges), deadline, Naming.NUMBERS, Monitor.SILENT)
                  ::run);
      assertThat(cut.verdict()).isIn(full.verdict(), WheelerOrder.Verdict.UNDECIDED);
      reasons.add(cut.reason());
    }
    return reasons.stream().distinct().toList();
  }

  @Test
  void theTiesThatAreLeftAreCounted() {
    // Zigzags with 2 + 3 and 3 + 4 states, and an edge with a label of its own.
    List<Edge> edges = new ArrayList<>(List.of(new Edge(5, 1, 12)));
    IntStream.range(0, 4).forEach(i -> edges.add(new Edge(i / 2, 0, 2 + (i + 1) / 2)));
    IntStream.range(0, 6).forEach(i -> edges.add(new Edge(5 + i / 2, 0, 8 + (i + 1) / 2)));
    List<String> reasons = reasons(13, edges);
    assertThat(reasons).hasSize(3);
    assertThat(reasons.get(0))
        .contains("12 of the 13 states are still tied, in blocks of up to 4;");
    assertThat(reasons.get(1)).containsPattern("and [57] of the 13 states are still tied");
  }

  @Test
  void eachPhaseSaysHowFarItGot() {
    int n = 3000;
    List<Edge> path = new ArrayList<>();
    IntStream.range(1, n).forEach(i -> path.add(new Edge(i - 1, 0, i)));
    assertThat(reasons(n, path).get(0)).contains("refinement had split the 3000 states into");
    path.add(new Edge(n - 1, 0, n - 500));
    assertThat(reasons(n, path))
        .anyMatch(reason -> reason.contains("must cross, as refinement shows; the time limit"));
    List<Edge> pairs = IntStream.range(0, n / 2).mapToObj(i -> new Edge(i, 0, i + n / 2)).toList();
    assertThat(reasons(n + 1, pairs).get(0))
        .contains("3001 of the 3001 states are still tied, in blocks of up to 1501;");
  }

  @Test
  void shortStepsSeldomReadTheClock() {
    Deadline deadline = afterReadings(2);
    IntStream.range(1, 2048).forEach(step -> deadline.tick());
    assertThatThrownBy(deadline::tick).isInstanceOf(Deadline.Expired.class);
  }

  @Test
  void aFailureOfAWatchedSearchIsNoVerdict() {
    Error error = new OutOfMemoryError();
    RuntimeException bug = new IllegalStateException();
    assertThatThrownBy(
            () ->
                new Deadline(LONG)
                    .runWatched(
                        () -> {
                          throw error;
                        }))
        .isSameAs(error);
    assertThatThrownBy(
            () ->
                new Deadline(LONG)
                    .runWatched(
                        () -> {
                          throw bug;
                        }))
        .isSameAs(bug);
  }

  @Test
  void anInterruptEndsTheWaitAndIsKept() {
    Semaphore blocked = new Semaphore(0);
    Thread.currentThread().interrupt();
    WheelerOrder result = new Deadline(LONG).runWatched(() -> foundAfter(blocked));
    blocked.release();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.verdict()).isEqualTo(WheelerOrder.Verdict.UNDECIDED);
  }

  @Test
  void aStepThatNeverReadsTheClockIsNotWaitedFor() {
    Semaphore blocked = new Semaphore(0);
    WheelerOrder result = new Deadline(Duration.ZERO).runWatched(() -> foundAfter(blocked));
    blocked.release();
    assertThat(result.verdict()).isEqualTo(WheelerOrder.Verdict.UNDECIDED);
  }

  private static WheelerOrder foundAfter(Semaphore blocked) {
    blocked.acquireUninterruptibly();
    return WheelerOrder.found(new int[0]);
  }
}
