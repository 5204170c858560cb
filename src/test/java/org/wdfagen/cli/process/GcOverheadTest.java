package org.wdfagen.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

/** When a run counts as stuck in garbage collection, and its last line. */
class GcOverheadTest {
  private final GcOverhead overhead = new GcOverhead();

  @Test
  void fifteenSecondsOfCollectingAreTooManyHoweverLongTheRunWasHealthy() {
    assertThat(overhead.isExceeded(3_600_000, 50, 20_000)).isFalse();
    assertThat(overhead.isExceeded(3_614_000, 80, 33_900)).isFalse();
    assertThat(overhead.isExceeded(3_616_000, 84, 35_800)).isTrue();
  }

  @Test
  void aRunThatGetsATenthOfTheTimeGoesOn() {
    for (long seconds = 2; seconds < 1_000; seconds += 2) {
      assertThat(overhead.isExceeded(1_000 * seconds, 2 * seconds, 900 * seconds)).isFalse();
    }
  }

  @Test
  void aFewLongCollectionsAreNotEnough() {
    assertThat(overhead.isExceeded(90_000, 9, 89_000)).isFalse();
    assertThat(overhead.isExceeded(100_000, 10, 99_000)).isTrue();
  }

  @Test
  void theLastLineIsWrittenOnceAndAfterTheProgressBar() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8));
    console.status("50%");
    console.finishWith("first\n".getBytes(UTF_8));
    console.finishWith("second\n".getBytes(UTF_8));
    console.error("third");
    assertThat(err.toString(UTF_8)).isEqualTo("\r50%\033[K\nfirst\n");
  }
}
