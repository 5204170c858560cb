package org.wdfagen.job.spark.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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

  @Test
  void theSitesSettingsWin() {
    Configuration plain = new Configuration();
    Configuration site = new Configuration();
    site.addResource(
        new ByteArrayInputStream(
            "<configuration><property><name>fs.s3a.committer.name</name><value>file</value></property></configuration>"
                .getBytes(UTF_8)),
        "core-site.xml");
    List.of(plain, site)
        .forEach(hadoop -> SparkSetup.setUnlessSet(hadoop, "fs.s3a.committer.name", "magic"));
    assertThat(plain.get("fs.s3a.committer.name")).isEqualTo("magic");
    assertThat(site.get("fs.s3a.committer.name")).isEqualTo("file");
    assertThat(SparkSetup.logLevel(null, true)).isEmpty();
    assertThat(SparkSetup.logLevel(null, false)).contains("ERROR");
    assertThat(SparkSetup.logLevel("info", false)).contains("INFO");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local[1]", "yarn"})
  void everyMasterGetsACommitterAndNoHastyHeartbeat(String master) {
    assertThat(
            SparkSetup.hadoop(new SparkConf(false).setMaster(master)).get("fs.s3a.committer.name"))
        .isEqualTo("magic");
    assertThat(Path.of("conf", master.equals("yarn") ? "cluster.conf" : "local.conf"))
        .content()
        .doesNotContain("heartbeatInterval");
  }
}
