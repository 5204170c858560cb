package org.wdfagen.util.io;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.nio.file.Path;

/**
 * Where spark-submit has put this process. It tells by system properties, so no Spark is needed.
 */
public final class DeployMode {
  private DeployMode() {}

  /** Whether this is the driver inside a YARN container. */
  public static boolean isYarnCluster() {
    return isCluster() && master().startsWith("yarn");
  }

  /** Refuses an output in the working directory of a container, which goes when the run ends. */
  public static void refuseIfLost(Path output) {
    refuseIf(
        isCluster()
            && !master().startsWith("spark:")
            && output.toAbsolutePath().normalize().startsWith(Path.of("").toAbsolutePath()),
        output.getFileName()
            + " would be lost with the driver's container: use submit.sh or --deploy-mode client,"
            + " or a path that all machines share");
  }

  private static boolean isCluster() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  private static String master() {
    return System.getProperty("spark.master", "");
  }
}
