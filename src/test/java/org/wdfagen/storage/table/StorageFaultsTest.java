package org.wdfagen.storage.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.hadoop.PlainLocalFileSystem;
import org.wdfagen.storage.table.hadoop.ResultFiles;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.testing.Tables;

/** What is committed, kept and deleted when a file system fails in the middle of a run. */
class StorageFaultsTest {
  private static final String GENERATE = "generate -n 20 -m 30 -a 2 --partitions 2 -s ";
  private static final String SETTING = "fs.faulty.impl";

  /** Is told each operation and its path, and returns whether it fails. */
  private static volatile BiPredicate<String, String> fault = (operation, path) -> false;

  @TempDir Path folder;

  /** The local disk under another scheme. Like HDFS, it never renames onto a file. */
  public static final class FaultyFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("faulty:///");
    }

    @Override
    public String getScheme() {
      return "faulty";
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        org.apache.hadoop.fs.Path file, boolean append, FsPermission permission)
        throws IOException {
      if (fault.test("create", file.toString())) {
        throw new IOException("No space left on device");
      }
      return super.createOutputStreamWithMode(file, append, permission);
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      try (PlainLocalFileSystem disk = new PlainLocalFileSystem()) {
        return !fault.test("rename", from.toString())
            && disk.rename(
                new org.apache.hadoop.fs.Path(from.toUri().getPath()),
                new org.apache.hadoop.fs.Path(to.toUri().getPath()));
      }
    }

    /** Hadoop would look permissions up later, and only under the scheme file. */
    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      FileStatus found = super.getFileStatus(path);
      String mode =
          PosixFilePermissions.toString(Files.getPosixFilePermissions(pathToFile(path).toPath()));
      return new FileStatus(
          found.getLen(),
          found.isDirectory(),
          1,
          found.getBlockSize(),
          0,
          0,
          FsPermission.valueOf("-" + mode),
          "",
          "",
          found.getPath());
    }

    @Override
    public boolean delete(org.apache.hadoop.fs.Path path, boolean recursive) throws IOException {
      return !fault.test("delete", path.toString()) && super.delete(path, recursive);
    }
  }

  /** The same file system under Hadoop's other interface, whose rename can replace a file. */
  public static final class FaultyContext extends org.apache.hadoop.fs.DelegateToFileSystem {
    FaultyContext(URI uri, Configuration conf) throws IOException, java.net.URISyntaxException {
      super(uri, new FaultyFileSystem(), conf, "faulty", false);
    }
  }

  @BeforeEach
  void register() {
    Tables.spark().conf().set("fs.AbstractFileSystem.faulty.impl", FaultyContext.class.getName());
    Tables.spark().conf().set(SETTING, FaultyFileSystem.class.getName());
  }

  @AfterEach
  void unregister() {
    Tables.spark().conf().unset(SETTING);
    fault = (operation, path) -> false;
  }

  private String at(String name) {
    return "faulty://" + folder.resolve(name);
  }

  private static void fail(String failing, String paths) {
    fault = (operation, path) -> operation.equals(failing) && path.matches(paths);
  }

  @ParameterizedTest
  @CsvSource({
    "create,.*5\\.parquet,free some space",
    "create,.*_wdfa\\.json,free some space",
    "rename,.*[0-9]/t,cannot replace",
    "rename,.*/new/t,another run"
  })
  void theOldTableSurvivesAFailedReplacement(String operation, String paths, String message)
      throws IOException {
    ok(GENERATE + "1 -o", at("t"));
    List<Path> before = Tables.files(folder);
    List<Edge> edges = Tables.edges(folder.resolve("t"));
    fail(operation, paths);
    run(GENERATE + "2 --overwrite -o", at("t")).failed(message);
    assertThat(Tables.files(folder)).isEqualTo(before);
    assertThat(Tables.edges(folder.resolve("t"))).isEqualTo(edges);
  }

  @Test
  void anOvertakenRunSaysSoAndLeavesNothing() throws IOException {
    fault =
        (operation, path) ->
            operation.equals("create")
                && path.endsWith("0.parquet")
                && new File(path.replaceFirst("faulty:(.*)/new/.*", "$1/claim")).delete();
    run(GENERATE + "1 -o", at("t")).failed("another run has taken");
    assertThat(Tables.files(folder)).isEmpty();
  }

  @Test
  void aCorpusIsResumedAfterEachFailedStep() throws IOException {
    String text = "seed = 1\nn = 20\nm = 30\nsigma = 2\npatterns = 5\npattern-length = 3\n";
    Path spec = Files.writeString(folder.resolve("spec"), text);
    fail("rename", ".*unfinished/[-0-9a-f]+/edges/part.*");
    run("corpus -o", at("c"), Files.writeString(folder.resolve("other"), text.replace("30", "31")))
        .failed("cannot move");
    run("corpus -o", at("c"), spec).refused("another spec");
    run("corpus --overwrite -o", at("c"), spec).failed("cannot move");

    fail("delete", ".*unfinished");
    run("corpus -o", at("c"), at("spec")).failed("cannot delete");
    assertThat(ok("verify --replay", at("c")).out()).contains("30 edges");
    fail("none", "");
    ok("corpus -o", at("c"), spec);
    assertThat(folder.resolve("c/_wdfa.unfinished")).doesNotExist();
  }

  @Test
  void smallFilesAppearWholeAndReplaceOnlyWhenAsked() throws IOException {
    Storage storage = SparkSetup.storage();
    Path file = folder.resolve("a.csv");
    ResultFiles late = resultFile(storage, at("a.csv"), false);
    resultFile(storage, at("a.csv"), false).write(List.of("first"));
    assertThatThrownBy(() -> late.write(List.of("late")))
        .hasRootCauseMessage("another run has taken it: give each run its own path");
    assertThatThrownBy(() -> resultFile(storage, at("a.csv"), false))
        .hasMessageContaining("--overwrite");
    assertThatThrownBy(() -> resultFile(storage, at(""), true))
        .hasMessageContaining("is a directory");
    ResultFiles replacing = resultFile(storage, at("a.csv"), true);
    fail("create", ".*");
    assertThatThrownBy(() -> replacing.write(List.of("second")))
        .hasMessageContaining("cannot write");
    assertThat(file).hasContent("first");
    fail("none", "");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    replacing.write(List.of("third"));
    assertThat(Tables.files(folder)).containsExactly(file);
    assertThat(file).hasContent("third");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  private ResultFiles resultFile(Storage storage, String name, boolean overwrite)
      throws IOException {
    return new ResultFiles(storage, new OutputGuard(List.of(), overwrite))
        .add(name, true, content -> false);
  }
}
