package org.wdfagen.sequence.reads;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Iterator;
import org.wdfagen.bits.Search;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.util.io.MappedBytes;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.io.TempFiles;

/**
 * The windows of sequences that were read from files. One temporary file has a byte for each
 * letter. Another lists the segments, which are the stretches between splits that are long enough
 * for a window.
 */
public final class StoredWindows implements Windows {
  // The offsets of the four numbers that are listed for a segment.
  private static final int WINDOWS_BEFORE = 0;
  private static final int OFFSET = 8;
  private static final int SEQUENCE = 16;
  private static final int POSITION = 24;
  private static final int SEGMENT_BYTES = 32;

  private final LetterCodes codes;
  private final boolean bothStrands;
  private final int length;
  private final long count;
  private final long segmentCount;
  private final MappedBytes letters;
  private final MappedBytes segments;

  /**
   * Stores sequences whose chunks are in order, and overlap as a {@link TextCutter} leaves them.
   */
  public StoredWindows(Sequences text, int length) throws IOException {
    codes = text.codes();
    bothStrands = text.graph().bothStrands();
    this.length = length;
    try (FileChannel letterFile = TempFiles.open();
        FileChannel segmentFile = TempFiles.open()) {
      Writer writer =
          new Writer(
              text,
              length,
              Channels.newOutputStream(letterFile),
              new DataOutputStream(
                  new BufferedOutputStream(Channels.newOutputStream(segmentFile))));
      writer.writeAll();
      if (writer.windows == 0) {
        throw Windows.tooShort(length, writer.longest);
      }
      count = writer.windows;
      segmentCount = segmentFile.size() / SEGMENT_BYTES;
      letters = new MappedBytes(letterFile);
      segments = new MappedBytes(segmentFile);
    } catch (IOException e) {
      throw new RunFailure("cannot write a temporary file in java.io.tmpdir", e);
    }
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public LetterCodes codes() {
    return codes;
  }

  @Override
  public boolean hasBothStrands() {
    return bothStrands;
  }

  @Override
  public void copy(long[] numbers, Reads reads) {
    byte[] window = new byte[length];
    for (int read = 0; read < numbers.length; read++) {
      long number = numbers[read];
      long segment = Search.first(0, segmentCount, i -> get(i, WINDOWS_BEFORE) > number) - 1;
      long start = number - get(segment, WINDOWS_BEFORE);
      reads.sequences()[read] = get(segment, SEQUENCE);
      reads.positions()[read] = get(segment, POSITION) + start;
      letters.get(get(segment, OFFSET) + start, window);
      int[] own = reads.labels()[read];
      for (int i = 0; i < length; i++) {
        own[i] = window[i] & 255;
      }
    }
  }

  private long get(long segment, int field) {
    return segments.getLong(segment * SEGMENT_BYTES + field);
  }

  /** Writes the two files. Splits and the ends of sequences keep their places among the letters. */
  private static final class Writer {
    private final Sequences text;
    private final int length;
    private final OutputStream letters;
    private final DataOutputStream segments;
    private long written;
    private long segmentStart;
    private long sequenceStart;

    /** The text opens with the mark that ends a sequence. */
    private long sequence = -1;

    long windows;
    long longest;

    Writer(Sequences text, int length, OutputStream letters, DataOutputStream segments) {
      this.text = text;
      this.length = length;
      this.letters = letters;
      this.segments = segments;
    }

    void writeAll() throws IOException {
      int repeated = 0;
      for (Iterator<byte[]> chunks = text.chunks();
          chunks.hasNext();
          repeated = text.graph().stateLength()) {
        add(chunks.next(), repeated);
      }
      segments.flush();
    }

    private void add(byte[] chunk, int repeated) throws IOException {
      short[] labels = new short[chunk.length];
      byte[] bytes = new byte[text.codes().encode(chunk, labels, 0) - repeated];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) labels[repeated + i];
        if (labels[repeated + i] < 0) {
          endSegment(written + i, text.graph().hasBytes() || chunk[repeated + i] == Sequences.END);
        }
      }
      letters.write(bytes);
      written += bytes.length;
    }

    private void endSegment(long end, boolean endsSequence) throws IOException {
      long size = end - segmentStart;
      longest = Math.max(longest, size);
      if (size >= length) {
        // In the order of the fields.
        segments.writeLong(windows);
        segments.writeLong(segmentStart);
        segments.writeLong(sequence);
        segments.writeLong(segmentStart - sequenceStart);
        windows += size - length + 1;
      }
      segmentStart = end + 1;
      if (endsSequence) {
        sequence++;
        sequenceStart = segmentStart;
      }
    }
  }
}
