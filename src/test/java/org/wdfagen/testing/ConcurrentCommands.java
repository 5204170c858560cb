package org.wdfagen.testing;

import java.util.concurrent.FutureTask;
import org.wdfagen.cli.Launcher;

/**
 * A program with no Spark session, which runs a short and a long command at once and exits with the
 * worse code.
 */
public final class ConcurrentCommands {
  private ConcurrentCommands() {}

  /** The argument is a directory for the tables. */
  public static void main(String[] args) throws Exception {
    FutureTask<Integer> brief =
        new FutureTask<>(
            () ->
                Launcher.run(("generate -n 5 -m 6 -a 2 -s 1 -o " + args[0] + "/brief").split(" ")));
    new Thread(brief).start();
    int code =
        Launcher.run(
            ("generate -n 4M -m 100M -s 1 --partitions 40 -o " + args[0] + "/long").split(" "));
    System.exit(Math.max(code, brief.get()));
  }
}
