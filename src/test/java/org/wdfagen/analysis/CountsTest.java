package org.wdfagen.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Evidence;

class CountsTest {
  @ParameterizedTest
  @CsvSource({"2,1", "2,3", "3,1", "3,2", "3,4", "4,1", "4,2", "4,3", "4,4", "5,2", "5,3", "6,2"})
  void countsEqualAnEnumerationFromTheRules(int n, int sigma) {
    for (boolean unused : sigma < n ? List.of(false, true) : List.of(true)) {
      long total = 0;
      for (long m = n - 1; m <= Family.maxEdges(n, sigma); m++) {
        Family family = new Family(n, m, sigma, unused);
        int members = Definition.enumerate(family).size();
        assertThat(Counts.exact(family)).as("%s", family).contains(BigInteger.valueOf(members));
        assertThat(Counts.log2(family)).isCloseTo(Math.log(members) / Math.log(2), within(1e-11));
        total += members;
      }
      Family any = new Family(n, n - 1, sigma, unused);
      assertThat(Counts.exactOverEdges(any)).contains(BigInteger.valueOf(total));
      assertThat(Counts.log2OverEdges(any)).isCloseTo(Math.log(total) / Math.log(2), within(1e-11));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "4,3,3,64,220",
    "5,5,4,5000,27516",
    "5,6,2,1260,1260",
    "10,30,4,55759109268720,55759110452760"
  })
  void knownCounts(long n, long m, int sigma, long effective, long any) {
    assertThat(Counts.exact(new Family(n, m, sigma))).contains(BigInteger.valueOf(effective));
    assertThat(Counts.exact(new Family(n, m, sigma, true))).contains(BigInteger.valueOf(any));
  }

  /** Most of these cancel by hundreds of digits. */
  @ParameterizedTest
  @CsvSource({
    "501,501,500,false",
    "600,650,500,false",
    "500,1200,400,false",
    "300,1500,290,false",
    "2000,16000,16,false",
    "20,25,14,false",
    "3000,3010,2990,false",
    "150,200,400,true",
    "300,400,100,true"
  })
  void logarithmsMatchExactCounts(long n, long m, int sigma, boolean unused) {
    Family family = new Family(n, m, sigma, unused);
    double exact = Evidence.log2(Counts.exact(family).orElseThrow());
    assertThat(Counts.log2(family)).isCloseTo(exact, within(1e-12 * exact));
  }

  @ParameterizedTest
  @CsvSource({"1000,16,false", "3000,3,false", "60,58,false", "40,60,true"})
  void logarithmsMatchExactSums(long n, int sigma, boolean unused) {
    Family family = new Family(n, n - 1, sigma, unused);
    double exact = Evidence.log2(Counts.exactOverEdges(family).orElseThrow());
    assertThat(Counts.log2OverEdges(family)).isCloseTo(exact, within(1e-12 * exact));
  }

  @Test
  void hugeFamiliesHaveTheKnownEntropyAndLieBetweenTheBounds() {
    long n = 1_000_000_000_000L;
    Map.of(1, 8.44, 8, 5.94, 32, 3.45, 64, 2.12)
        .forEach(
            (density, bits) ->
                assertThat(Counts.log2(new Family(n, density * n, 128)) / (density * n))
                    .isCloseTo(bits, within(0.005)));
    Family family = new Family(n, n, 128);
    assertThat(Counts.exact(family)).isEmpty();
    assertThat(Counts.log2OverEdges(family))
        .isBetween(Counts.lowerBound(n, 128), Counts.upperBound(n, 128));
  }
}
