package org.wdfagen.storage.table.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.testing.Tables;

/** Two runs at one path, step by step, for both ways of publishing. */
class DestinationTest {
  @TempDir Path folder;
  private final Storage storage = new Storage(new Configuration());

  private Destination open(boolean staged, boolean overwrite) throws IOException {
    org.apache.hadoop.fs.Path path = storage.resolve(folder.resolve("t").toString());
    Destination destination =
        staged
            ? new StagedDestination(storage, path, overwrite)
            : new InPlaceDestination(storage, path, overwrite);
    destination.begin();
    return destination;
  }

  private List<StoredFile> write(Destination destination, int content) throws IOException {
    String name = StoredFile.name(OptionalInt.empty(), content, destination.runMark());
    storage.write(Storage.child(destination.workDirectory(), name), out -> out.write(content));
    return List.of(new StoredFile(name, new EdgeRange(0, 1), 1, 0, null));
  }

  private static void publish(Destination destination, List<StoredFile> files) throws IOException {
    destination.publish(files, Manifest.pieceToJson(files, List.of()));
  }

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void oneRunWinsWholeAndTheOtherIsTold(boolean staged, boolean loserWritesLast)
      throws IOException {
    try (Destination loser = open(staged, false);
        Destination winner = open(staged, false)) {
      List<StoredFile> early = loserWritesLast ? null : write(loser, 1);
      publish(winner, write(winner, 2));
      List<StoredFile> files = loserWritesLast ? write(loser, 1) : early;
      assertThatThrownBy(() -> publish(loser, files)).hasMessageContaining("another run");
    }
    assertThat(Tables.files(folder)).hasSize(3);
    assertThat(Tables.parquetFiles(folder).get(0)).hasBinaryContent(new byte[] {2});
  }

  @Test
  void theOldTableStaysWholeUntilTheNewOneIsComplete() throws IOException {
    try (Destination first = open(true, false)) {
      publish(first, write(first, 1));
    }
    List<Path> before = Tables.files(folder);
    try (Destination failing = open(true, true)) {
      write(failing, 2);
      assertThat(Tables.files(folder.resolve("t"))).isEqualTo(before);
      List<StoredFile> unseen =
          List.of(
              new StoredFile("part-0000000000000000009.parquet", new EdgeRange(0, 1), 1, 0, null));
      assertThatThrownBy(() -> publish(failing, unseen)).hasMessageContaining("all machines share");
    }
    assertThat(Tables.files(folder)).isEqualTo(before);
  }
}
