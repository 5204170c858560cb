package org.wdfagen.cli;

import java.lang.reflect.InvocationTargetException;
import java.util.List;

/** The jar's entry point. It is compiled for Java 8, so that an old JVM gets a clear message. */
public final class Launcher {
  private static final int JAVA_17_CLASS_VERSION = 61;

  private Launcher() {}

  /**
   * Runs a command inside a program, such as a notebook, and returns its exit code. It uses the
   * active Spark session if there is one, and leaves that running with its views, settings and job
   * description as they were. It never exits the JVM. Interrupting the caller cancels the command,
   * which then returns 1.
   */
  public static int run(String... args) {
    try {
      return (Integer)
          Class.forName("org.wdfagen.cli.Main")
              .getMethod("runEmbedded", String[].class)
              .invoke(null, (Object) args);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof InterruptedException) {
        Thread.currentThread().interrupt();
        return 1;
      }
      throw new IllegalStateException("wdfagen could not start", e);
    }
  }

  /** The same for a list, which is what PySpark passes. */
  public static int run(List<String> args) {
    return run(args.toArray(new String[0]));
  }

  /** Runs a command in its own process, which ends with the command's exit code. */
  public static void main(String[] args) throws Throwable {
    if (Double.parseDouble(System.getProperty("java.class.version")) < JAVA_17_CLASS_VERSION) {
      System.err.println(
          "wdfagen: Java "
              + System.getProperty("java.version")
              + " is too old: set JAVA_HOME to Java 17 or later, here and on the cluster");
      System.exit(2);
    }
    try {
      Class.forName("org.wdfagen.cli.Main")
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
