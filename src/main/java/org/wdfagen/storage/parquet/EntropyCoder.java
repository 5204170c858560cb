package org.wdfagen.storage.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Compresses with zstd, with its match finder almost disabled. Random gaps have no repeats, and a
 * chance match costs more bytes than it saves. It handles the pages that {@link HuffmanFrames}
 * rejects.
 */
final class EntropyCoder implements BytesInputCompressor {
  /** If the user sets this option, parquet-java's own zstd codec is used. */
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

  /** The result is valid until the next call. */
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
