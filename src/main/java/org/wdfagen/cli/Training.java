package org.wdfagen.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.wdfagen.Internal;

/**
 * Runs small cases of the commands that start Spark, so that submit.sh can archive the classes that
 * they load.
 */
@Internal
public final class Training {
  private Training() {}

  /** The argument is a scratch directory. The exit code is 0 only if every command succeeds. */
  public static void main(String[] args) {
    String table = "file:" + args[0] + "/table";
    List<List<String>> commands =
        List.of(
            List.of("generate", "-n", "100000", "-m", "3000000", "-s", "1", "-o", table),
            List.of("verify", table),
            List.of("stats", table),
            List.of("sql", table, "SELECT * FROM edges WHERE dst = 42"),
            List.of("sql", table, "--format", "csv", "SELECT * FROM edges WHERE label < 20"),
            List.of(
                "sql",
                table,
                "SELECT label, count(*) FROM edges WHERE src = dst GROUP BY label ORDER BY label"));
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
}
