package org.wdfagen.storage.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/**
 * A Parquet file of patterns or their matches. It is written row by row, by parquet-java's own
 * writer.
 */
public final class AnswerFile implements Closeable {
  private final ChecksummedOutput output;
  private final MessageType schema;
  private final ParquetWriter<Group> writer;
  private boolean closed;

  /** The columns are in the syntax of a Parquet schema. */
  public AnswerFile(OutputStream out, String columns, Configuration conf) throws IOException {
    output = new ChecksummedOutput(out);
    schema = MessageTypeParser.parseMessageType("message wdfagen {" + columns + "}");
    writer =
        ExampleParquetWriter.builder(output)
            .withConf(conf)
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(1L << 25)
            .build();
  }

  /** A row to be filled and then written. */
  public Group newRow() {
    return new SimpleGroup(schema);
  }

  public void write(Group row) throws IOException {
    writer.write(row);
  }

  /** The size of the file, once it is closed. */
  public long bytes() {
    return output.getPos();
  }

  /** Its CRC-32C, once it is closed. */
  public int checksum() {
    return output.checksum();
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      output.expectFooter();
      writer.close();
    }
  }
}
