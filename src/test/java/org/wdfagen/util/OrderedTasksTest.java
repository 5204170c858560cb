package org.wdfagen.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderedTasksTest {
  @ParameterizedTest
  @CsvSource({"1,4", "3,5", "5,3"})
  void resultsComeInOrderAndNoTaskRunsAheadOfItsWindow(int threads, int window) {
    List<Long> results = new ArrayList<>();
    try (OrderedTasks<Long> tasks =
        new OrderedTasks<>(
            threads,
            window,
            i -> {
              assertThat(i).isLessThan(results.size() + window);
              return i == 500 ? null : i % 7 == 0 ? new OrderedTasks.Finished<>(i) : () -> i;
            })) {
      for (Long next = tasks.next(); next != null; next = tasks.next()) {
        results.add(next);
      }
      assertThat(tasks.next()).isNull();
    }
    assertThat(results).isEqualTo(LongStream.range(0, 500).boxed().toList());
  }
}
