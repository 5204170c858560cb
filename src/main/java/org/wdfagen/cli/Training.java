package org.wdfagen.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.job.spark.deploy.SparkAvailability;

/** Runs small cases of the commands, so that submit.sh can archive the classes that they load. */
@Internal
public final class Training {
  private Training() {}

  /** The argument is a scratch directory. The exit code is 0 only if every command succeeds. */
  public static void main(String[] args) {
    List<List<String>> commands =
        SparkAvailability.hasJars()
            ? withSpark("file:" + args[0] + "/table")
            : withoutSpark(args[0] + "/a.dot");
    boolean passed =
        commands.stream()
            .allMatch(
                command ->
                    Main.run(
                            InputStream.nullInputStream(),
                            OutputStream.nullOutputStream(),
                            System.err,
                            command.toArray(String[]::new))
                        == 0);
    System.exit(passed ? 0 : 1);
  }

  private static List<List<String>> withSpark(String table) {
    return List.of(
        List.of("generate", "-n", "100000", "-m", "3000000", "-s", "1", "-o", table),
        List.of("verify", table),
        List.of("stats", table),
        List.of("sql", table, "SELECT * FROM edges WHERE dst = 42"),
        List.of("sql", table, "--format", "csv", "SELECT * FROM edges WHERE label < 20"),
        List.of(
            "sql",
            table,
            "SELECT label, count(*) FROM edges WHERE src = dst GROUP BY label ORDER BY label"));
  }

  private static List<List<String>> withoutSpark(String file) {
    return List.of(
        List.of(
            "generate", "-n", "50", "-m", "99", "-a", "4", "-s", "1", "--connected", "-o", file),
        List.of("verify", file),
        List.of("stats", file),
        List.of("sort", file),
        List.of("patterns", file, "--length", "2"),
        List.of("lcp", file),
        List.of("count", "-n", "5", "-m", "6", "-a", "2"));
  }
}
