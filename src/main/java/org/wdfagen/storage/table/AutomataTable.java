package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.model.Parameters;

/**
 * The table {@code automata}: each automaton's sizes and model, and the seed that gives it alone.
 */
@Internal
public final class AutomataTable {
  public static final String NAME = "automata";

  /** The columns, as Spark SQL declares them. */
  public static final String COLUMNS =
      "automaton BIGINT, n BIGINT, m BIGINT, sigma INT, seed BIGINT, model STRING, repeats BIGINT";

  private static final String FIRST_COLUMNS =
      "required int64 automaton; required int64 n; required int64 m; required int32 sigma; required"
          + " int64 seed;";
  private static final String LATER_COLUMNS =
      "required binary model (STRING); optional int64 repeats;";

  private AutomataTable() {}

  /** An automaton's row. An export has no seed, and repeats that are left to the draw are null. */
  public static List<@Nullable Object> row(TableSpec contents, long id) {
    Sizes sizes = contents.sizes(id);
    Parameters drawn = contents.series().catalog().recipe(id).parameters();
    Long seed = contents.kind() == TableSpec.Kind.EXPORTED ? null : contents.series().seedOf(id);
    long repeats = drawn.model().isDeterministic() ? 0 : drawn.repeats();
    return Arrays.asList(
        id,
        sizes.n(),
        sizes.m(),
        sizes.sigma(),
        seed,
        drawn.model().name(),
        repeats == Parameters.ANY ? null : repeats);
  }

  /** Writes the table from the driver, which spares a corpus the start of Spark SQL. */
  static void write(Storage storage, Path corpus, TableSpec contents) throws IOException {
    Path path = file(corpus);
    MessageType schema = schema(contents);
    try (ParquetWriter<Group> file =
        ExampleParquetWriter.builder(path)
            .withConf(storage.conf(path))
            .withType(schema)
            .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
            .withCompressionCodec(contents.format().codec())
            .build()) {
      for (long id = 0; id < contents.kept().size(); id++) {
        file.write(group(schema, row(contents, id)));
      }
    }
  }

  /** Whether the stored table holds just the rows that the contents call for. */
  static boolean matches(Storage storage, Path corpus, TableSpec contents) throws IOException {
    Path path = file(corpus);
    if (!storage.visibleFiles(path.getParent()).keySet().equals(Set.of(path.getName()))) {
      return false;
    }
    MessageType schema = schema(contents);
    try (ParquetReader<Group> file =
        ParquetReader.builder(new GroupReadSupport(), path)
            .withConf(storage.conf(path))
            .usePageChecksumVerification()
            .build()) {
      for (long id = 0; id < contents.kept().size(); id++) {
        if (!group(schema, row(contents, id)).toString().equals(String.valueOf(file.read()))) {
          return false;
        }
      }
      return file.read() == null;
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  private static MessageType schema(TableSpec contents) {
    return MessageTypeParser.parseMessageType(
        "message wdfagen {"
            + FIRST_COLUMNS
            + (TableSpecJson.version(contents) == 1 ? "" : LATER_COLUMNS)
            + "}");
  }

  private static Group group(MessageType schema, List<@Nullable Object> row) {
    Group group = new SimpleGroup(schema);
    for (int column = 0; column < schema.getFieldCount(); column++) {
      if (row.get(column) instanceof Long number) {
        group.add(column, (long) number);
      } else if (row.get(column) instanceof Integer number) {
        group.add(column, (int) number);
      } else if (row.get(column) instanceof String text) {
        group.add(column, text);
      }
    }
    return group;
  }

  private static Path file(Path corpus) {
    return new Path(new Path(corpus, NAME), StoredFile.name(OptionalInt.empty(), 0, ""));
  }
}
