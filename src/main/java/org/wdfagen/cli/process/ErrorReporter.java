package org.wdfagen.cli.process;

import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.io.ClosedPipe;
import org.wdfagen.util.io.RunFailure;
import picocli.CommandLine;

/** Turns an exception into one line that names the cause and the fix, and into an exit code. */
public final class ErrorReporter {
  public static final int FAILED = 1;
  static final int BAD_USAGE = 2;

  private ErrorReporter() {}

  public static int report(Throwable failure, Console console) {
    return report(failure, console, "");
  }

  /** As {@link #report(Throwable, Console)}, with the line opened by some text. */
  public static int report(Throwable failure, Console console, String opening) {
    if (failure instanceof CommandLine.ParameterException usage) {
      String command = usage.getCommandLine().getCommandName();
      console.error(
          usage.getMessage()
              + suggestions(usage)
              + " (see "
              + (command.equals("wdfagen") ? "" : command + " ")
              + "--help)");
      return BAD_USAGE;
    }
    console.debug(failure);
    StringBuilder context = new StringBuilder(opening);
    for (Throwable cause : Advice.causes(failure)) {
      if (cause instanceof ClosedPipe) {
        return 0;
      } else if (cause instanceof UsageException) {
        console.error(opening + cause.getMessage());
        return BAD_USAGE;
      } else if (cause instanceof RunFailure) {
        context.append(cause.getMessage()).append(": ");
      }
    }
    console.error(
        context
            + (MemoryWatchdog.heapWasFull()
                ? Advice.OUT_OF_MEMORY
                : Advice.explain(Advice.causes(failure))));
    return FAILED;
  }

  private static String suggestions(CommandLine.ParameterException usage) {
    return usage instanceof CommandLine.UnmatchedArgumentException unmatched
            && unmatched.isUnknownOption()
            && !unmatched.getSuggestions().isEmpty()
        ? "; similar options: " + String.join(", ", unmatched.getSuggestions())
        : "";
  }
}
