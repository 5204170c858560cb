package org.wdfagen.storage.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.util.text.Numbers;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1000000|1000000",
        "1_000_000|1000000",
        "1,000,000|1000000",
        "1e6|1000000",
        "1.5E9|1500000000",
        "2^30|1073741824",
        "32M|32000000",
        "1.5k|1500",
        "0|0",
        "9007199254740993|9007199254740993",
        "9.007199254740993e15|9007199254740993"
      })
  void spellingsAreParsedExactly(String text, long value) {
    assertThat(Numbers.count(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1.5",
        "1.000",
        "1,5",
        "10,20,30",
        "1__0",
        "1e-3",
        "1.0001k",
        "-1",
        "2^63",
        "9^999",
        "1e999999999",
        "ten",
        "0,100",
        "1 000",
        "32Mi"
      })
  void whatIsNoCountIsRefused(String text) {
    assertThatThrownBy(() -> Numbers.count(text))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("'" + text + "'");
  }

  @Test
  void seedsMayBeSignedOrUnsigned() {
    assertThat(Numbers.seed("18446744073709551615"))
        .isEqualTo(Numbers.seed("-1"))
        .isEqualTo(Numbers.seed("0xffffffffffffffff"))
        .isEqualTo(-1);
    assertThat(Numbers.seed("-9223372036854775808")).isEqualTo(Long.MIN_VALUE);
    assertThatThrownBy(() -> Numbers.seed("2^64")).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> Numbers.seed("-9223372036854775809"))
        .isInstanceOf(UsageException.class);
  }

  @Property(seed = "8")
  void decimalsAreWrittenAsTheJdkWritesThem(
      @ForAll @LongRange(max = Long.MAX_VALUE) long value, @ForAll @IntRange(max = 62) int shift)
      throws IOException {
    ByteBuilder bytes = new ByteBuilder();
    bytes.reserve(ByteBuilder.MAX_DIGITS);
    bytes.appendDecimal(value >>> shift);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    bytes.writeTo(out, 0);
    assertThat(out.toString(UTF_8)).isEqualTo(Long.toString(value >>> shift));
  }
}
