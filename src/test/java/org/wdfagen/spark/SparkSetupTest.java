package org.wdfagen.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.UsageException;

class SparkSetupTest {
  @ParameterizedTest
  @CsvSource({
    "3.4.4,17,Spark 3.5 or 4",
    "2.4.8,17,Spark 3.5 or 4",
    "5.0.0,21,Spark 3.5 or 4",
    "3.5.10,25,Java 17"
  })
  void anUnsupportedPairIsNamed(String spark, int java, String fix) {
    assertThatThrownBy(() -> SparkSetup.checkVersions(spark, java))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll(spark, fix);
  }

  @Test
  void theLauncherLoadsOnJava8() throws IOException {
    byte[] launcher = Files.readAllBytes(Path.of("target/classes/org/wdfagen/cli/Launcher.class"));
    assertThat(ByteBuffer.wrap(launcher).getShort(6)).isEqualTo((short) 52);
  }
}
