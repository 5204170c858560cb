package org.wdfagen.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which batches share a page, as parquet-java reads them. */
class ColumnFileTest {
  private static final int BATCH = 1 << 16;

  @TempDir Path directory;

  /**
   * A batch is a jump from the last value, and then steps of 0, of 1, or mixed (m). One with an
   * underscore lacks a value.
   */
  @ParameterizedTest
  @CsvSource({
    "NONE, 11 11 11 11 11 11 11 11 11 51 01 10 00 00, 8 1 1 1 3",
    "NONE, 0m 1m 0m 2m 1m 11 0m 0m_ 0m 1m, 3 2 1 2 2",
    "NONE, 1m 1m 1m 1m 1m 1m 1m 1m 0m 00, 8 1 1",
    "ZSTD, 0m 1m 0m 2m 1m 11 0m 0m_ 0m 1m_, 3 2 1 2 2"
  })
  void onlyValuesThatContinueAPageJoinIt(
      PageFormat.Compression compression, String batches, String pages) throws IOException {
    Path path = directory.resolve("pages.parquet");
    List<Long> written = write(path, compression, batches.split(" "));
    List<Long> read = new ArrayList<>();
    List<Integer> lengths = new ArrayList<>();
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(path))) {
      PageReader chunk =
          reader
              .readNextRowGroup()
              .getPageReader(reader.getFileMetaData().getSchema().getColumns().get(0));
      for (DataPage page = chunk.readPage(); page != null; page = chunk.readPage()) {
        DeltaBinaryPackingValuesReader values = new DeltaBinaryPackingValuesReader();
        values.initFromPage(page.getValueCount(), ((DataPageV1) page).getBytes().toInputStream());
        LongStream.generate(values::readLong).limit(page.getValueCount()).forEach(read::add);
        lengths.add((page.getValueCount() + 1) / BATCH);
      }
    }
    assertThat(lengths).map(String::valueOf).containsExactly(pages.split(" "));
    assertThat(read.equals(written)).isTrue();
  }

  private static List<Long> write(Path path, PageFormat.Compression compression, String[] batches)
      throws IOException {
    PageFormat format = new PageFormat(PageFormat.Encoding.DELTA, compression);
    SplittableRandom random = new SplittableRandom(1);
    List<Long> values = new ArrayList<>();
    try (ColumnFile file =
        new ColumnFile(
            Files.newOutputStream(path), List.of("dst"), format, new Configuration(false))) {
      long value = 0;
      for (String batch : batches) {
        int size = batch.length() > 2 ? BATCH - 1 : BATCH;
        long[] bits = new long[BATCH / 64 + 2];
        long first = value += batch.charAt(0) - '0';
        values.add(first);
        for (int i = 1; i < size; i++) {
          long step = batch.charAt(1) == 'm' ? random.nextInt(100) / 99 : batch.charAt(1) - '0';
          bits[i / 64] |= step << i;
          values.add(value += step);
        }
        file.column("dst").orElseThrow().addSteps(first, value, bits, size);
        file.endPages(size);
      }
      file.finish();
    }
    return values;
  }
}
