package org.wdfagen.util.io;

import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Reads all members of a gzip stream, and fails if anything but zero padding follows the last whole
 * one. The JDK's reader takes a damaged header of a later member for the end of the data.
 */
final class StrictGzipInputStream extends GZIPInputStream {
  private static final int TRAILER_BYTES = 8;

  /** The number of compressed bytes up to the end of the inflater's input. */
  private long filled;

  private final String name;

  private StrictGzipInputStream(InputStream compressed, String name) throws IOException {
    super(new Counting(compressed), 1 << 16);
    this.name = name;
  }

  /** Opens a stream. Any damage is a {@link ZipException} that names the file. */
  static InputStream open(InputStream compressed, String name) throws IOException {
    try {
      return new StrictGzipInputStream(compressed, name);
    } catch (ZipException | EOFException e) {
      throw damaged(name, e);
    }
  }

  private static ZipException damaged(String name, IOException cause) {
    return new ZipException(
        name
            + " is compressed, and damaged or truncated ("
            + requireNonNullElse(cause.getMessage(), "it ends too soon")
            + "): copy it again");
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    filled = ((Counting) in).count;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      return readChecked(bytes, offset, length);
    } catch (ZipException | EOFException e) {
      throw damaged(name, e);
    }
  }

  private int readChecked(byte[] bytes, int offset, int length) throws IOException {
    int read = super.read(bytes, offset, length);
    if (read < 0) {
      in.transferTo(OutputStream.nullOutputStream());
      if (((Counting) in).dataEnd > filled - inf.getRemaining() + TRAILER_BYTES) {
        throw new ZipException("the data after a gzip member is not a complete member");
      }
    }
    return read;
  }

  /** Counts the bytes, and notes where the last one that is not zero ends. */
  private static final class Counting extends InputStream {
    private final InputStream source;
    private long count;
    private long dataEnd;

    Counting(InputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 255;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = source.read(bytes, offset, length);
      int end = read;
      while (end > 0 && bytes[offset + end - 1] == 0) {
        end--;
      }
      dataEnd = end > 0 ? count + end : dataEnd;
      count += Math.max(0, read);
      return read;
    }

    /**
     * The JDK looks for a further member only if bytes are available, which in a pipe they may not
     * be.
     */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
