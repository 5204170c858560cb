package org.wdfagen.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pages as parquet-java reads them. */
class ColumnFileTest {
  private static final int BATCH = 1 << 16;

  @Test
  void onlyProgressionsThatContinueShareAPage(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("pages.parquet");
    LongStream.Builder written = LongStream.builder();
    PageFormat format = new PageFormat(PageFormat.Encoding.DELTA, PageFormat.Compression.NONE);
    try (ColumnFile file =
        new ColumnFile(
            Files.newOutputStream(path), List.of("src"), format, new Configuration(false))) {
      long next = 0;
      for (int batch = 0; batch < 15; batch++) {
        // Nine batches run on, the tenth jumps, the eleventh is irregular, the last two stand
        // still.
        long[] values = new long[BATCH];
        int step = batch < 13 ? 1 : 0;
        next += batch == 9 ? 5 : 0;
        for (int i = 0; i < BATCH; i++, next += step) {
          values[i] = next += batch == 10 && i == 7 ? 1 : 0;
          written.add(values[i]);
        }
        file.column("src").orElseThrow().addRising(values, BATCH, step);
        file.endPages(BATCH);
      }
      file.finish();
    }

    LongStream.Builder read = LongStream.builder();
    List<Integer> batches = new ArrayList<>();
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(path))) {
      PageReader pages =
          reader
              .readNextRowGroup()
              .getPageReader(reader.getFileMetaData().getSchema().getColumns().get(0));
      for (DataPage page = pages.readPage(); page != null; page = pages.readPage()) {
        DeltaBinaryPackingValuesReader values = new DeltaBinaryPackingValuesReader();
        ByteBufferInputStream in = ((DataPageV1) page).getBytes().toInputStream();
        values.initFromPage(page.getValueCount(), in);
        LongStream.generate(values::readLong).limit(page.getValueCount()).forEach(read);
        batches.add(page.getValueCount() / BATCH);
      }
    }
    assertThat(batches).containsExactly(8, 1, 1, 1, 2, 2);
    assertThat(read.build().toArray()).isEqualTo(written.build().toArray());
  }
}
