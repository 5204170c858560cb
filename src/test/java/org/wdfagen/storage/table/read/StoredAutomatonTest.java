package org.wdfagen.storage.table.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.testing.Tables;

/** Random access to a table, through its manifest and page index. */
class StoredAutomatonTest {
  @TempDir Path folder;

  /**
   * The first has several row groups, the second many labels in a page, and the third pages of
   * 524,288 rows.
   */
  @ParameterizedTest
  @CsvSource({
    "5000000,9000000,3,--partitions 1",
    "90000,200000,5000,--partitions 3",
    "700000,1400000,2,--partitions 1",
    "90000,300000,5,--partitions 2 --partition-by-label"
  })
  void queriesAgreeWithTheSeed(long n, long m, int sigma, String layout) throws IOException {
    Tables.spark();
    ok("generate -s 1 " + layout + " -n", n, "-m", m, "-a", sigma, "-o", folder.resolve("t"));
    StoredAutomaton stored =
        StoredTable.open(new Storage(new Configuration()), folder.resolve("t").toString())
            .automaton(0);
    Navigator expected = SeededAutomaton.of(n, m, sigma, 1).navigator();
    SplittableRandom random = new SplittableRandom(1);
    try (StoredRows rows = stored.rows();
        Navigator found = stored.navigator()) {
      for (int i = 0; i < 300; i++) {
        long edge =
            i % 3 == 0 ? Math.min(m - 1, random.nextLong(m) >> 16 << 16) : random.nextLong(m);
        long position = i < 2 ? i * n * sigma : expected.position(edge) + random.nextInt(2);
        long state = i < 2 ? i * n : expected.target(edge) + random.nextInt(2);
        assertThat(
                List.of(
                    found.position(edge),
                    found.target(edge),
                    found.edgesBelow(position),
                    found.edgesEnteringBelow(state)))
            .isEqualTo(
                List.of(
                    expected.position(edge),
                    expected.target(edge),
                    expected.edgesBelow(position),
                    expected.edgesEnteringBelow(state)));
      }
      assertThat(rows.open(new EdgeRange(m - 1, m)).toList()).containsExactly(stored.edge(m - 1));
    }
  }
}
