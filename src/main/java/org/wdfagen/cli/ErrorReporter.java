package org.wdfagen.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.io.RunFailure;
import picocli.CommandLine;

/** Turns an exception into one line that names the cause and the fix, and into an exit code. */
final class ErrorReporter {
  static final int FAILED = 1;
  static final int BAD_USAGE = 2;

  private static final int MAX_CAUSES = 20;

  private ErrorReporter() {}

  static int report(Throwable failure, Console console) {
    return report(failure, console, "");
  }

  /** As {@link #report(Throwable, Console)}, with the line opened by some text. */
  static int report(Throwable failure, Console console, String opening) {

    if (failure instanceof CommandLine.ParameterException usage) {
      String command = usage.getCommandLine().getCommandName();
      console.error(
          usage.getMessage()
              + " (see "
              + (command.equals("wdfagen") ? "" : command + " ")
              + "--help)");
      return BAD_USAGE;
    }
    if (System.getenv("WDFAGEN_DEBUG") != null) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      console.say(trace.toString());
    }
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
    StringBuilder context = new StringBuilder(opening);
    for (Throwable cause : causes) {
      if (cause instanceof Console.ClosedPipe) {
        return 0;
      } else if (cause instanceof UsageException) {
        console.error(opening + cause.getMessage());
        return BAD_USAGE;
      } else if (cause instanceof RunFailure) {
        context.append(cause.getMessage()).append(": ");
      }
    }
    console.error(context + Advice.explain(causes));
    return FAILED;
  }
}
