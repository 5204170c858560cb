package org.wdfagen.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.UsageException;

class CorpusSpecTest {
  private static final String SPEC =
      "seed = 7\n"
          + "sigma = 4\n"
          + "[a]\n"
          + "n = 1000, 2000\n"
          + "m = n-1, 1.5n\n"
          + "[b]\n"
          + "n = 10..30 +10\n"
          + "m = 40\n"
          + "replicates = 3\n";

  private static Series read(byte[] bytes) throws IOException {
    return CorpusSpec.read(new ByteArrayInputStream(bytes), "s").series(given -> given);
  }

  @Test
  void listsAndGridsAreCrossed() throws IOException {
    Series series = read(SPEC.getBytes(UTF_8));
    assertThat(series.seed()).isEqualTo(7);
    assertThat(
            series.catalog().entries().stream()
                .map(e -> e.sizes().n() + "/" + e.sizes().m() + "x" + e.count()))
        .containsExactly(
            "1000/999x1",
            "1000/1500x1",
            "2000/1999x1",
            "2000/3000x1",
            "10/40x3",
            "20/40x3",
            "30/40x3");
  }

  @Test
  void specsAsPeopleSaveThemAreTheSame() throws IOException {
    List<Catalog.Entry> expected = read(SPEC.getBytes(UTF_8)).catalog().entries();
    for (String text :
        List.of(
            SPEC.toUpperCase(Locale.ROOT),
            "\uFEFF" + SPEC.replace("\n", " # note\r\n"),
            SPEC.replace("1000, 2000", "1,000, 2k"),
            SPEC.replace("1000, 2000", "[1e3; 2_000]").replace("sigma = 4", "alphabet: 2^2"))) {
      for (Charset charset :
          List.of(UTF_8, StandardCharsets.UTF_16, Charset.forName("x-UTF-16LE-BOM"))) {
        assertThat(read(text.getBytes(charset)).catalog().entries())
            .usingRecursiveFieldByFieldElementComparatorIgnoringFields("name")
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void thePapersGridIsShipped() throws IOException {
    Series series = read(Files.readAllBytes(Path.of("conf/corpus-paper.spec")));
    assertThat(series.catalog().size()).isEqualTo(56);
    assertThat(series.catalog().rows().size()).isEqualTo(127L * 255 * 1_000_000 - 56);
    assertThat(Family.of(series.catalog().recipe(55).sizes()))
        .isEqualTo(new Family(64_000_000, 8_191_999_999L, 128));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "replicates = 3|replicas = 3|line 9, entry [b]: unknown key 'replicas'",
        "m = 40|m = 41|line 6, entry [b]: m ≤ nσ",
        "m = 40|''|entry [b]: m is missing",
        "seed = 7|''|seed is missing",
        "m = 40|n = 5|n is given twice",
        "+10|''|has no step",
        "+10|x1|larger step",
        "1000, 2000|10,20|line 4, entry [a]: n: '10,20'",
        "1000, 2000|2n|cannot be relative to n",
        "replicates = 3|seed = 3|whole corpus"
      })
  void errorsNameTheEntry(String old, String replacement, String message) {
    assertThatThrownBy(() -> read(SPEC.replace(old, replacement).getBytes(UTF_8)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }
}
