package org.wdfagen.cli;

import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.parquet.PageFormat;
import picocli.CommandLine.Option;

/** The options for the pages of Parquet files. */
final class PageOptions {
  @Option(
      names = "--compression",
      paramLabel = "CODEC",
      description = "Parquet: none (the default), snappy, gzip or zstd.")
  PageFormat.@Nullable Compression compression;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Parquet: delta (the default), or plain for old readers.")
  PageFormat.@Nullable Encoding encoding;

  boolean isGiven() {
    return compression != null || encoding != null;
  }

  PageFormat format() {
    return new PageFormat(
        encoding == null ? PageFormat.DEFAULT.encoding() : encoding,
        compression == null ? PageFormat.DEFAULT.compression() : compression);
  }
}
