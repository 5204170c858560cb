package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;

/** sql through submit.sh, with results that are far larger than the heap. */
class SmallHeapIT {
  private static final String SQL = "\"$0\" --driver-memory 512m sql --format csv ";

  @TempDir Path folder;

  private Outcome shell(String script) throws Exception {
    return Child.pipeline(folder, script);
  }

  @Test
  void resultsStream() throws Exception {
    assertThat(
            shell(SQL + "-n 1e12 -m 32e12 -s 1 'SELECT * FROM edges' | head -3").succeeded().out())
        .hasLineCount(3);
    assertThat(
            shell(
                    "\"$0\" generate -n 20M -m 60M -a 4 -s 1 -o t && "
                        + SQL
                        + "t 'SELECT * FROM edges' | wc -l")
                .succeeded()
                .out())
        .isEqualToIgnoringWhitespace("60000001");
  }

  @Test
  void aLackOfMemoryIsNamed() throws Exception {
    shell(SQL + "-n 1e9 -m 1e9 -s 1 'SELECT size(collect_list(src)) FROM edges'")
        .failed("out of memory", "--driver-memory");
  }
}
