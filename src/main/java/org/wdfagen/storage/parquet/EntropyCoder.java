package org.wdfagen.storage.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * zstd with its search for repeats all but off. Random gaps have none, and a false one costs more
 * than the bytes that it replaces. It takes the pages that {@link HuffmanFrames} does not.
 */
final class EntropyCoder implements BytesInputCompressor {
  /** Whoever sets this gets parquet-java's own zstd. */
  static final String LEVEL = "parquet.compression.codec.zstd.level";

  private static final int LONGEST_MIN_MATCH = 7;
  private static final int SMALLEST_HASH_BITS = 6;
  private final ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(1);
  private byte[] coded = new byte[0];

  EntropyCoder() {
    try {
      zstd.setMinMatch(LONGEST_MIN_MATCH).setHashLog(SMALLEST_HASH_BITS);
    } catch (NoSuchMethodError olderZstd) {
      // Level 1 alone gives pages that are a little larger.
    }
  }

  /** The result holds until the next call. */
  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    byte[] plain = new byte[(int) page.size()];
    page.toInputStream().readNBytes(plain, 0, plain.length);
    int room = (int) Zstd.compressBound(plain.length);
    coded = coded.length < room ? new byte[room] : coded;
    return BytesInput.from(
        coded, 0, zstd.compressByteArray(coded, 0, coded.length, plain, 0, plain.length));
  }

  @Override
  public CompressionCodecName getCodecName() {
    return CompressionCodecName.ZSTD;
  }

  @Override
  public void release() {
    zstd.close();
  }
}
