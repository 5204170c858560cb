package org.wdfagen.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.ErrorReporter;
import org.wdfagen.job.spark.deploy.SparkAvailability;

/**
 * A command, in two phases. The first may run in up to three processes, as submit.sh finds out how
 * much of Spark is needed. The second runs once, and only it gets the console.
 */
public interface Subcommand {
  /** The work of a command. */
  @FunctionalInterface
  interface Action {
    /** Does it, and returns the exit code. */
    int run(Console console) throws IOException;
  }

  /**
   * Checks the options, and says how much of Spark the work needs. It must write nothing and read
   * no stream, and it must call {@link SparkAvailability#requireJars} before it uses a class of
   * Spark or Hadoop.
   */
  Plan prepare() throws IOException;

  /** Headings for the help, in order, each with the names of its options. */
  default Map<String, List<String>> optionGroups() {
    return Map.of();
  }

  /** Further options that give a driver on the cluster what it cannot read from this machine. */
  default List<String> optionsForCluster(Console console) throws IOException {
    return List.of();
  }

  /** The exit code of a run that could not do its work. */
  default int failureCode() {
    return ErrorReporter.FAILED;
  }

  /** Gives the exit code for a failure that has been reported, whose usual code is given. */
  default int failed(int code, List<String> words, Console console) {
    return code;
  }
}
