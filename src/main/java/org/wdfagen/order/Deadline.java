package org.wdfagen.order;

import java.time.Duration;

/** The time that a search may take. */
final class Deadline {
  private final long start = System.nanoTime();
  private final Duration limit;

  Deadline(Duration limit) {
    this.limit = limit;
  }

  boolean isOver() {
    return Duration.ofNanos(System.nanoTime() - start).compareTo(limit) >= 0;
  }
}
