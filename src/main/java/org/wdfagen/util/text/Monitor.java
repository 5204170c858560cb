package org.wdfagen.util.text;

import org.wdfagen.Internal;

/** Whoever watches a run. The library tells, and the command line prints. */
@Internal
@FunctionalInterface
public interface Monitor {
  /** Hears nothing. */
  Monitor SILENT = line -> {};

  /** A line for the user. */
  void say(String line);

  /** Nothing can be refused any more, and work begins. */
  default void accepted() {}

  /** What is being done now, in work that is not counted in edges. */
  default void status(String doing) {}

  /** Work on this many edges begins. */
  default void start(long edges) {}

  /** Some more of them are done. */
  default void advance(long edges) {}
}
