package org.wdfagen.cli.process;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Describes a failure, and chooses the fix by its type. A message can contain a user's words, so it
 * is never searched: it is only compared whole with the texts of the operating system and the JVM.
 */
final class Advice {
  static final String INTERRUPTED = "interrupted before the end: run the same command again";
  static final String OUT_OF_MEMORY =
      "out of memory: give --driver-memory (or --executor-memory) before the command";

  private static final Set<String> FORBIDDEN =
      Set.of("Permission denied", "Read-only file system", "Operation not permitted");
  private static final Set<String> FULL = Set.of("No space left on device", "Disk quota exceeded");

  /** Spark has no exception for a lost executor. One that runs out of memory exits with 52. */
  private static final Pattern EXECUTOR_OUT_OF_MEMORY =
      Pattern.compile(
          "Job aborted due to stage failure: Task [^:]*: Lost task [^:]*: ExecutorLostFailure"
              + " .*(code|status):? 52\\b.*");

  private static final int MAX_CAUSES = 20;

  private Advice() {}

  /** A failure and its chain of causes. */
  static List<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .toList();
  }

  /** Whether this JVM's heap was full. */
  static boolean isOutOfMemory(List<Throwable> causes) {
    return includes(causes, OutOfMemoryError.class);
  }

  /** One line for a chain of causes, of which the last is the root. */
  static String explain(List<Throwable> causes) {
    Throwable root = causes.get(causes.size() - 1);
    String text = String.valueOf(root.getMessage()).strip().lines().findFirst().orElse("");
    if (isOutOfMemory(causes)
        || (is(root, "SparkException") && EXECUTOR_OUT_OF_MEMORY.matcher(text).matches())) {
      return OUT_OF_MEMORY;
    } else if (root instanceof AccessDeniedException
        || is(root, "AccessControlException")
        || FORBIDDEN.contains(systemReason(root))) {
      return (root instanceof AccessDeniedException denied && denied.getReason() == null
              ? text + ": permission denied"
              : text)
          + ": change the permissions, or choose another path";
    } else if (root instanceof InterruptedException) {
      return INTERRUPTED;
    } else if (root instanceof NoSuchFileException) {
      return text + ": no such file or directory: check the path";
    } else if (root instanceof FileAlreadyExistsException) {
      return text + " is in the way: choose another path";
    } else if (is(root, "QuotaExceededException") || FULL.contains(systemReason(root))) {
      return text
          + (isInSparksFolder(root)
              ? " in Spark's folder for shuffles: free some space there, or give --conf"
                  + " spark.local.dir=FOLDER before the command. SPARK_LOCAL_DIRS, or the"
                  + " settings of a cluster, override that"
              : ": free some space, or choose another path");
    } else if (is(root, "ParquetDecodingException")) {
      return "a Parquet file is damaged ("
          + text
          + "): run verify to find it, then copy or generate it again";
    } else if (includes(causes, UnsatisfiedLinkError.class)) {
      return "a compression library cannot be loaded from the temporary folder "
          + System.getProperty("java.io.tmpdir")
          + ", as happens if that is mounted noexec: give --driver-java-options"
          + " -Djava.io.tmpdir=FOLDER before the command, with a folder that allows programs";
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

  /** The system's error has no path, so the class that wrote tells which disk is full. */
  private static boolean isInSparksFolder(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(name -> !name.matches("(java|jdk|sun)\\..*"))
        .findFirst()
        .filter(name -> name.matches("org\\.apache\\.spark\\.(storage|shuffle|util|io)\\..*"))
        .isPresent();
  }

  /** The text of the system's error code, which Java gives no type, or "" if there is none. */
  private static String systemReason(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof FileSystemException system) {
      return String.valueOf(system.getReason());
    } else if (failure instanceof FileNotFoundException) {
      return message.replaceFirst("(?s).* \\(([^()]*)\\)$", "$1");
    }
    return failure.getClass() == IOException.class ? message : "";
  }

  /**
   * Whether a cause is an error of some type. If that error came from a static initializer, later
   * users of the class get only its text.
   */
  private static boolean includes(List<Throwable> causes, Class<? extends Error> type) {
    return causes.stream()
        .anyMatch(
            cause ->
                type.isInstance(cause)
                    || (cause instanceof ExceptionInInitializerError
                        && String.valueOf(cause.getMessage())
                            .startsWith("Exception " + type.getName())));
  }

  /**
   * Whether a failure has a class of Spark or Hadoop, which may be missing from the class path.
   * Hadoop's wrapper for a server's exception opens its text with the name of that class.
   */
  private static boolean is(Throwable failure, String simpleName) {
    return Stream.<Class<?>>iterate(failure.getClass(), Objects::nonNull, Class::getSuperclass)
            .anyMatch(type -> type.getSimpleName().equals(simpleName))
        || failure
            .toString()
            .matches(
                "(?s)org\\.apache\\.hadoop\\.ipc\\.RemoteException\\([\\w.]*"
                    + simpleName
                    + "\\).*");
  }
}
