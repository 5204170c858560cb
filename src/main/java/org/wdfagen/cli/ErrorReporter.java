package org.wdfagen.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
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
    console.error(context + explain(causes.get(causes.size() - 1)));
    return FAILED;
  }

  private static String explain(Throwable root) {
    String text = String.valueOf(root.getMessage()).strip().lines().findFirst().orElse("");
    // An executor that runs out of memory exits with 52.
    if (root instanceof OutOfMemoryError
        || text.matches(".*ExecutorLostFailure.*(code|status):? 52\\b.*")) {
      return "out of memory: give --driver-memory (or --executor-memory) before the command";
    } else if (root instanceof AccessDeniedException
        || text.contains("Permission denied")
        || text.contains("Read-only file")) {
      return (root instanceof AccessDeniedException ? text + ": permission denied" : text)
          + ": change the permissions, or choose another path";
    } else if (root instanceof NoSuchFileException) {
      return text + ": no such file or directory: check the path";
    } else if (root instanceof FileAlreadyExistsException) {
      return text + " is in the way: choose another path";
    } else if (text.contains("No space left") || text.toLowerCase(Locale.ROOT).contains("quota")) {
      return text + ": free some space, or choose another path";
    } else if (root instanceof IllegalAccessError && text.contains("sun.nio.ch")) {
      return "the JVM lacks a flag that Spark needs, as in Spark 3.5's standalone cluster mode: add"
          + " --driver-java-options --add-opens=java.base/sun.nio.ch=ALL-UNNAMED";
    } else if (root instanceof ClassNotFoundException) {
      return "a class is missing (" + text + "): add its jar with --jars or --packages";
    } else if (root instanceof LinkageError) {
      return root + ": use Spark 3.5 or 4 with the jars that it ships";
    }
    boolean speaksForItself =
        root.getMessage() != null && !(root instanceof IndexOutOfBoundsException);
    return speaksForItself ? text : root + " (WDFAGEN_DEBUG=1 shows where)";
  }
}
