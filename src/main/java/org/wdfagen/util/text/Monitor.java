package org.wdfagen.util.text;

import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** Receives the messages and the progress of a run. The command line prints them. */
@FunctionalInterface
public interface Monitor {
  /** Ignores everything. */
  Monitor SILENT = line -> {};

  /** A line for the user. */
  void say(String line);

  /** A line on input that may not have been read as it was meant. JSON output repeats it. */
  default void warn(String line) {
    say(line);
  }

  /** Nothing can be refused any more, and work begins. */
  default void accepted() {}

  /** What is being done now, in work that is not counted in edges. */
  default void status(String doing) {}

  /** The same, with the share of it that is done. */
  default void status(String doing, double share) {
    status(doing, () -> share);
  }

  /** The same, with a share that changes. */
  default void status(String doing, DoubleSupplier share) {}

  /** Names what the work is on, such as the entry of a corpus, until it is named again. */
  default void subject(String name) {}

  /** Work on this many edges begins. */
  default void start(long edges) {}

  /** Some more of them are done on this machine. */
  default void advance(long edges) {}

  /** Gives the source of the number of edges that Spark's tasks have done. */
  default void follow(LongSupplier edges) {}
}
