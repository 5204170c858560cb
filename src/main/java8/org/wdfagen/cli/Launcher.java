package org.wdfagen.cli;

import java.lang.reflect.InvocationTargetException;

/** The jar's entry point. It is compiled for Java 8, so that an old JVM gets a clear message. */
public final class Launcher {
  private static final int JAVA_17_CLASS_VERSION = 61;

  private Launcher() {}

  /** Runs a command. */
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
