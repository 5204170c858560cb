package org.wdfagen.util.io;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;

/** Reads files that are compressed with gzip, bzip2 or xz, whatever their names. */
public final class Compression {
  /**
   * A file in the format binary with n = 35,615 starts as gzip does, but has the zeros of two small
   * numbers.
   */
  private static final Pattern BINARY_HEADER = Pattern.compile(".{10}0{6}.{12}0{4}.{8}0{8}");

  /**
   * Text may start with BZh, which is all that the library asks of bzip2. A real file goes on with
   * a block size and a block's mark.
   */
  private static final Pattern NOT_BZIP2 =
      Pattern.compile("425a68(?!3[1-9](314159265359|177245385090)).{14,}|425a68(?!3[1-9]).+");

  private Compression() {}

  /**
   * A stream's contents, uncompressed. Any damage is a {@link ZipException} that names the file.
   *
   * @param name the name of the file, for messages
   */
  public static BufferedInputStream open(InputStream stream, String name) throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream, 1 << 16);
    String start = HexFormat.of().formatHex(TextEncoding.sample(in));
    if (BINARY_HEADER.matcher(start).matches() || NOT_BZIP2.matcher(start).matches()) {
      return in;
    }
    String kind = detect(in);
    refuseIf(
        kind.equals(CompressorStreamFactory.ZSTANDARD),
        name
            + " is compressed with zstd, and wdfagen reads gzip, bzip2 and xz: unpack it with zstd"
            + " -d");
    return switch (kind) {
      case CompressorStreamFactory.GZIP -> Decoders.gzip(in, name);
      case CompressorStreamFactory.BZIP2 -> Decoders.bzip2(in, name);
      case CompressorStreamFactory.XZ -> Decoders.xz(in, name);
      default -> in;
    };
  }

  private static String detect(BufferedInputStream in) {
    try {
      return CompressorStreamFactory.detect(in);
    } catch (CompressorException none) {
      return "";
    }
  }

  /** The library's classes are loaded only for a compressed file. */
  private static final class Decoders {
    static BufferedInputStream gzip(BufferedInputStream in, String name) throws IOException {
      return checked(() -> new GzipMembers(in), name);
    }

    static BufferedInputStream bzip2(InputStream in, String name) throws IOException {
      return checked(() -> new BZip2CompressorInputStream(in, true), name);
    }

    static BufferedInputStream xz(InputStream in, String name) throws IOException {
      return checked(
          () ->
              XZCompressorInputStream.builder()
                  .setInputStream(in)
                  .setDecompressConcatenated(true)
                  .get(),
          name);
    }

    private static BufferedInputStream checked(IOSupplier<InputStream> decoder, String name)
        throws IOException {
      try {
        return new BufferedInputStream(
            new ProxyInputStream(decoder.get()) {
              @Override
              protected void handleIOException(IOException e) throws ZipException {
                throw damaged(name, e);
              }
            });
      } catch (IOException e) {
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
  }

  /**
   * Reads gzip a member at a time, since the library rejects the zeros with which tapes pad a file,
   * and does not know that BGZF ends with an empty member (SAM specification, section 4.1.2).
   * Illumina's FASTQ lacks that member, and its records show a cut themselves.
   */
  private static final class GzipMembers extends InputStream {
    private final BufferedInputStream in;
    private GzipCompressorInputStream member;
    private int firstByte = -1;

    GzipMembers(BufferedInputStream in) throws IOException {
      this.in = in;
      member = new GzipCompressorInputStream(in);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 255;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = member.read(bytes, offset, length);
      for (; read < 0 && hasMore(); read = member.read(bytes, offset, length)) {
        member = new GzipCompressorInputStream(in);
      }
      firstByte = firstByte < 0 && read > 0 ? bytes[offset] & 255 : firstByte;
      ExtraField extra = member.getMetaData().getExtraField();
      if (read < 0
          && firstByte != '@'
          && extra != null
          && extra.findFirstSubField("BC") != null
          && member.getBytesRead() > 0) {
        throw new EOFException("the block that ends a bgzip file is missing");
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      member.close();
    }

    private boolean hasMore() throws IOException {
      int next = 0;
      while (next == 0) {
        in.mark(1);
        next = in.read();
      }
      in.reset();
      return next > 0;
    }
  }
}
