package org.wdfagen.storage.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.wdfagen.automaton.matrix.Gaps;

/** The encoded pages of one integer column, held until their row group is written. */
final class ColumnBuffer {
  /** True for a page whose bytes are close to random: one byte for each gap, or for eight steps. */
  private record Page(int end, int count, long min, long max, boolean random) {}

  private final ColumnDescriptor column;
  private final boolean plain;
  private final boolean narrow;
  private final boolean flags;

  /** True if pages go to an entropy coder, which wants whole bytes. */
  private final boolean coded;

  private final DeltaPacker packer = new DeltaPacker();
  private final GapPacker gapPacker = new GapPacker();
  private final HuffmanFrames frames = new HuffmanFrames();
  private final List<Page> pages = new ArrayList<>();
  private byte[] bytes = new byte[0];
  private int used;

  ColumnBuffer(ColumnDescriptor column, PageFormat format) {
    this.column = column;
    flags = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BOOLEAN;
    plain = flags || format.encoding() == PageFormat.Encoding.PLAIN;
    coded = format.compression() == PageFormat.Compression.ZSTD;
    narrow = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT32;
  }

  int bytes() {
    return used;
  }

  /** Adds a page of any values, whose deltas are mostly at least {@code usualMin}. */
  void add(long[] values, int count, long usualMin) {
    long min = values[0];
    long max = values[0];
    for (int i = 1; i < count; i++) {
      // This branch is rarely taken, so it is faster than Math.min and Math.max.
      if (values[i] < min) {
        min = values[i];
      } else if (values[i] > max) {
        max = values[i];
      }
    }
    if (flags) {
      int end = used + (count + Byte.SIZE - 1) / Byte.SIZE;
      Arrays.fill(room(count, 1), used, end, (byte) 0);
      for (int i = 0; i < count; i++) {
        bytes[used + i / Byte.SIZE] |= (byte) (values[i] << i % Byte.SIZE);
      }
      endPage(end, count, min, max, false);
    } else if (plain) {
      ByteBuffer out =
          ByteBuffer.wrap(room(count, Long.SIZE)).order(ByteOrder.LITTLE_ENDIAN).position(used);
      for (int i = 0; i < count; i++) {
        out.putLong(values[i]).position(out.position() - (narrow ? 4 : 0));
      }
      endPage(out.position(), count, min, max, false);
    } else if (min == max) {
      addProgression(min, 0, count);
    } else {
      int end =
          packer.pack(values, count, usualMin, DeltaPacker.TIGHT, room(count, Long.SIZE), used);
      endPage(end, count, min, max, false);
    }
  }

  /** Adds a delta page of values that each exceed the one before by {@code leastStep} or more. */
  void addRising(long[] values, int count, int leastStep) {
    long last = values[count - 1];
    if (last - values[0] == (count - 1L) * leastStep) {
      addProgression(values[0], leastStep, count);
    } else {
      DeltaPacker.Shape shape = shape(values[0], last, count);
      int end = packer.pack(values, count, leastStep, shape, room(count, Long.SIZE), used);
      endPage(end, count, values[0], last, shape.inBytes());
    }
  }

  /** The same, straight from the gaps. */
  void addRising(Gaps gaps, int count, int leastStep) {
    if (gaps.last() - gaps.first() == (count - 1L) * leastStep) {
      addProgression(gaps.first(), leastStep, count);
    } else {
      DeltaPacker.Shape shape = shape(gaps.first(), gaps.last(), count);
      int end =
          gapPacker.pack(
              gaps.first(), gaps.bytes(), count, leastStep, shape, room(count, Byte.SIZE), used);
      endPage(end, count, gaps.first(), gaps.last(), shape.inBytes());
    }
  }

  /** Adds a delta page of values that step up by one at each set bit, such as the bits of I. */
  void addSteps(long first, long last, long[] bits, int count) {
    if (last == first || last - first == count - 1) {
      addProgression(first, last == first ? 0 : 1, count);
    } else {
      int end =
          coded
              ? DeltaPacker.packStepsPlainly(first, bits, count, room(count, 1), used)
              : DeltaPacker.packSteps(first, bits, count, room(count, 1), used);
      endPage(end, count, first, last, coded);
    }
  }

  private DeltaPacker.Shape shape(long first, long last, int count) {
    return coded ? DeltaPacker.Shape.forCoder((double) (last - first) / count) : DeltaPacker.TIGHT;
  }

  /** Adds a delta page of values that rise by a fixed step. */
  void addProgression(long first, int step, int count) {
    int end = DeltaPacker.packProgression(first, step, count, room(count, 0), used);
    endPage(end, count, first, first + (count - 1L) * step, false);
  }

  /** Writes the pages as one column chunk, and forgets them. */
  void writeTo(ParquetFileWriter file, long rows, BytesInputCompressor compressor)
      throws IOException {
    file.startColumn(column, rows, compressor.getCodecName());
    int start = 0;
    for (Page page : pages) {
      Optional<BytesInput> frame =
          page.random && compressor instanceof EntropyCoder
              ? frames.compress(bytes, start, page.end)
              : Optional.empty();
      file.writeDataPage(
          page.count,
          page.end - start,
          frame.isPresent()
              ? frame.get()
              : compressor.compress(BytesInput.from(bytes, start, page.end - start)),
          statistics(page),
          page.count,
          Encoding.RLE,
          Encoding.RLE,
          plain ? Encoding.PLAIN : Encoding.DELTA_BINARY_PACKED);
      start = page.end;
    }
    file.endColumn();
    pages.clear();
    used = 0;
  }

  private Statistics<?> statistics(Page page) {
    Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
    if (flags) {
      statistics.updateStats(page.min > 0);
      statistics.updateStats(page.max > 0);
    } else if (narrow) {
      statistics.updateStats((int) page.min);
      statistics.updateStats((int) page.max);
    } else {
      statistics.updateStats(page.min);
      statistics.updateStats(page.max);
    }
    return statistics;
  }

  private byte[] room(int count, int width) {
    int needed = used + DeltaPacker.maxBytes(count, width);
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, needed + needed / 2);
    }
    return bytes;
  }

  private void endPage(int end, int count, long min, long max, boolean random) {
    pages.add(new Page(end, count, min, max, random));
    used = end;
  }
}
