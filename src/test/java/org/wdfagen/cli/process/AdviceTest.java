package org.wdfagen.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.ipc.RemoteException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** Failures name their file, and get the advice of their type whatever words they contain. */
class AdviceTest {
  private static final String DRAW = " -n 8 -m 14 --labels ACG -s 3";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quota.dot",
        "No space left on device",
        "Permission denied",
        "x (Read-only file system)"
      })
  void aFilesNameDoesNotChooseTheAdvice(String name) throws IOException {
    Outcome outcome =
        run("verify", Files.writeString(folder.resolve(name), "digraph { 0 -> 1 [label"));
    outcome.failed(name);
    assertThat(outcome.err()).doesNotContain("free some space", "permissions");
  }

  @Test
  void theSystemsReasonAndTheTypeDo() {
    assertThat(Advice.explain(List.of(new IOException("No space left on device"))))
        .contains("free some space");
    assertThat(Advice.explain(List.of(new FileSystemException("a", null, "Disk quota exceeded"))))
        .contains("free some space");
    assertThat(Advice.explain(List.of(new FileNotFoundException("a (b) (Permission denied)"))))
        .contains("change the permissions");
    assertThat(
            Advice.explain(
                List.of(
                    new RemoteException(
                        "org.apache.hadoop.hdfs.protocol.DSQuotaExceededException", "full"))))
        .contains("free some space");
    assertThat(Advice.explain(List.of(new UnsatisfiedLinkError("failed to map segment"))))
        .contains("noexec", "-Djava.io.tmpdir=");
    assertThat(Advice.explain(List.of(new InterruptedException())))
        .startsWith("interrupted before the end");
  }

  private static final class FailsToLoad {
    static final long[] TOO_LARGE = new long[Integer.MAX_VALUE];
  }

  @Test
  void aClassThatFailedToLoadForLackOfMemoryIsNotBlamedOnSpark() {
    assertThatThrownBy(() -> Arrays.hashCode(FailsToLoad.TOO_LARGE))
        .isInstanceOf(OutOfMemoryError.class);
    Throwable second = catchThrowable(() -> Arrays.hashCode(FailsToLoad.TOO_LARGE));
    assertThat(second).isInstanceOf(NoClassDefFoundError.class);
    assertThat(Advice.explain(Advice.causes(second))).startsWith("out of memory");
  }

  @Test
  void aGzipFileThatIsCutAnywhereIsNamed() throws IOException {
    ok("generate" + DRAW + " --shuffle-states -o", folder.resolve("s.dot"));
    Map<String, byte[]> readers =
        Map.of(
            "match" + DRAW + " --patterns",
            "ACG\nCA\n".getBytes(UTF_8),
            "corpus --dry-run",
            "seed=1\nn=500\nm=2n\n".getBytes(UTF_8),
            "verify " + folder.resolve("s.dot") + " --key",
            Files.readAllBytes(folder.resolve("s.dot.order")),
            "stats",
            ok("generate" + DRAW + " --format compact -o -").bytes(),
            "verify",
            ok("generate" + DRAW + " -o -").bytes());
    for (Map.Entry<String, byte[]> reader : readers.entrySet()) {
      ByteArrayOutputStream zipped = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(zipped)) {
        out.write(reader.getValue());
      }
      for (int size : new int[] {5, 14, zipped.size() - 7, zipped.size() - 1}) {
        Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(zipped.toByteArray(), size));
        run(reader.getKey(), cut).failed(cut + " is compressed, and damaged or truncated");
      }
    }
  }

  @Test
  void zstdIsRefusedByName() throws IOException {
    Path file =
        Files.write(folder.resolve("a"), HexFormat.of().parseHex("28b52ffd0458" + "17".repeat(40)));
    run("stats", file).refused("compressed with zstd");
    run("match" + DRAW + " --patterns", file).refused("compressed with zstd");
  }

  @Test
  void tooManyPatternsAreRefusedWithAnOptionOfTheCommand() {
    Tables.spark();
    for (String name : List.of("q", "q.txt")) {
      run("patterns" + DRAW + " --number 1e15 -o", folder.resolve(name)).refused("lower --number");
    }
  }

  @Test
  void aFullShuffleDiskIsNamed() {
    IOException full = new IOException("No space left on device");
    full.setStackTrace(
        new StackTraceElement[] {
          new StackTraceElement("java.io.FileOutputStream", "write", null, 0),
          new StackTraceElement(
              "org.apache.spark.storage.TimeTrackingOutputStream", "write", null, 0)
        });
    assertThat(Advice.explain(List.of(full)))
        .contains("spark.local.dir")
        .doesNotContain("another path");
  }
}
