package org.wdfagen.cli;

import java.io.IOException;

/**
 * How much of Spark a command needs, and the rest of its preparation.
 *
 * @param usesJars whether that rest, or the work, uses the classes of Spark or Hadoop
 * @param rest checks the paths. It is called only in a process that has what it needs.
 */
record Plan(boolean usesJars, Preparation rest) {
  /**
   * The checks that may need Hadoop. Like all preparation, they write nothing, and read no stream.
   */
  @FunctionalInterface
  interface Preparation {
    Work finish() throws IOException;
  }

  /** A command that is ready, and whether it starts a Spark application. */
  record Work(boolean startsSpark, Subcommand.Action action) {}

  /** Work that needs nothing of Spark. */
  static Plan local(Subcommand.Action action) {
    return new Plan(false, () -> new Work(false, action));
  }
}
