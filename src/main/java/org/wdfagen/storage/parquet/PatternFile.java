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
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.PatternSampler;

/**
 * Writes patterns and their answers as a Parquet file. Drawing a row costs far more than
 * parquet-java's own writer does.
 */
public final class PatternFile implements Closeable {
  private final ChecksummedOutput output;
  private final MessageType schema;
  private final ParquetWriter<Group> writer;
  private long rows;
  private boolean closed;

  /**
   * A corpus's file has the columns {@code automaton} and {@code accepted}, which is null unless a
   * pattern starts at the source.
   */
  public PatternFile(OutputStream out, boolean numbered, boolean fromSource, Configuration conf)
      throws IOException {
    output = new ChecksummedOutput(out);
    schema =
        MessageTypeParser.parseMessageType(
            "message wdfagen {"
                + (numbered ? "required int64 automaton;" : "")
                + "required int64 id; required binary pattern (STRING); required int64 count;"
                + " required int64 from; required int64 to;"
                + (numbered
                    ? "optional boolean accepted;}"
                    : fromSource ? "required boolean accepted;}" : "}"));
    writer =
        ExampleParquetWriter.builder(output)
            .withConf(conf)
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(1L << 25)
            .build();
  }

  /** Adds consecutive patterns of an automaton, of which the first has the given id. */
  public void add(
      long automaton, long firstId, Matches matches, Alphabet alphabet, PatternSampler sampler)
      throws IOException {
    for (int i = 0; i < matches.size(); i++) {
      Group row =
          new SimpleGroup(schema)
              .append("id", firstId + i)
              .append("pattern", alphabet.spell(matches.pattern(i)))
              .append("count", matches.to(i) - matches.from(i))
              .append("from", matches.from(i))
              .append("to", matches.to(i));
      row = schema.containsField("automaton") ? row.append("automaton", automaton) : row;
      writer.write(
          sampler.workload().fromSource()
              ? row.append("accepted", sampler.index().accepts(matches.from(i), matches.to(i)))
              : row);
    }
    rows += matches.size();
  }

  public long rows() {
    return rows;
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
