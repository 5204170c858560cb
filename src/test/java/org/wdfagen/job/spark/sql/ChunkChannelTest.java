package org.wdfagen.job.spark.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.wdfagen.testing.Tables;

/** A task that is run again in the middle of its output. */
class ChunkChannelTest {
  private static String copy(String... attempts) throws IOException {
    Tables.spark();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ChunkChannel channel = new ChunkChannel()) {
      channel.copy(
          () -> {
            for (String attempt : attempts) {
              ChunkChannel.Sender sender = new ChunkChannel.Sender(channel.name());
              attempt.chars().forEach(letter -> sender.send(new byte[] {(byte) letter}));
            }
          },
          out);
    }
    return out.toString(UTF_8);
  }

  @Test
  void whatWasSentIsNotWrittenAgain() throws IOException {
    assertThat(copy("ab", "abcd")).isEqualTo("abcd");
  }

  @Test
  void otherRowsAreAnError() {
    assertThatThrownBy(() -> copy("ab", "axcd")).hasMessageContaining("gave other rows");
  }
}
