package org.wdfagen.storage.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.model.Repeats;
import org.wdfagen.storage.format.GenerateOptions;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.storage.parquet.ChecksummedOutput;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * The table {@code automata}: each automaton's sizes and model, and the seed that gives it alone.
 */
public final class AutomataTable {
  public static final String NAME = "automata";

  /** The path of its one file from the corpus's directory. */
  public static final String FILE = NAME + "/" + StoredFile.name(OptionalInt.empty(), 0, "");

  /** The columns, as Parquet declares them. Each format version has added some. */
  private static final List<Column> COLUMNS =
      List.of(
          new Column(1, "required int64 automaton"),
          new Column(1, "required int64 n"),
          new Column(1, "required int64 m"),
          new Column(1, "required int32 sigma"),
          new Column(1, "required int64 seed"),
          new Column(2, "required binary model (STRING)"),
          new Column(2, "optional int64 repeats"),
          new Column(3, "required binary options (STRING)"),
          new Column(5, "required binary verdict (STRING)"),
          new Column(5, "optional binary command (STRING)"),
          new Column(6, "optional binary entry (STRING)"),
          new Column(
              6,
              "optional group labels (LIST) {repeated group list {required binary element"
                  + " (STRING);}}"),
          new Column(6, "required boolean has_states"));

  private record Column(int version, String parquet) {}

  private AutomataTable() {}

  public static MessageType schema() {
    return schema(Manifest.VERSION);
  }

  /**
   * An automaton's value in every column. An export has no seed. Repeats that are left to the draw
   * are null, as are the names of labels that are only numbers.
   */
  public static List<@Nullable Object> row(TableSpec spec, long id) {
    Sizes sizes = spec.sizes(id);
    Recipe drawn = spec.series().catalog().recipe(id);
    Recipe stored = spec.stored().recipe(id);
    String name = spec.series().catalog().name(id);
    Parameters family = drawn.parameters();
    Long seed = spec.kind() == TableSpec.Kind.EXPORTED ? null : spec.series().seedOf(id);
    Long repeats =
        family.isDeterministic()
            ? Long.valueOf(0)
            : family.settings().get(Repeats.SETTING).orElse(null);
    return Arrays.asList(
        id,
        sizes.n(),
        sizes.m(),
        sizes.sigma(),
        seed,
        family.model().name(),
        repeats,
        Quoting.shell(drawn.options()),
        drawn.verdict(),
        command(spec, id).orElse(null),
        name.isEmpty() ? null : name,
        stored.labels().text().isEmpty() ? null : stored.labels().text().toArray(String[]::new),
        SideTable.STATES.covers(spec, stored));
  }

  /** The command that gives an automaton alone, unless it was exported. */
  public static Optional<String> command(TableSpec spec, long id) {
    Series series = spec.series();
    return spec.kind() == TableSpec.Kind.EXPORTED
        ? Optional.empty()
        : Optional.of(
            "./submit.sh generate "
                + GenerateOptions.of(series, series.catalog().recipe(id))
                + " -s "
                + series.seedOf(id)
                + " -o automaton-"
                + id);
  }

  /** Writes the table from the driver, which spares a corpus the start of Spark SQL. */
  public static void write(TableSpec spec, OutputStream out, Configuration conf)
      throws IOException {
    MessageType schema = schema();
    ChecksummedOutput output = new ChecksummedOutput(out);
    try (ParquetWriter<Group> file =
        ExampleParquetWriter.builder(output)
            .withConf(conf)
            .withType(schema)
            .withCompressionCodec(spec.format().codec())
            .build()) {
      for (long id = 0; id < spec.stored().size(); id++) {
        file.write(group(schema, row(spec, id)));
      }
      output.expectFooter();
    }
  }

  /**
   * True if the stored table holds just the rows that the manifest requires. That of a growing
   * corpus may be the next one already.
   */
  public static boolean matches(Storage storage, Path corpus, Manifest manifest, boolean growing)
      throws IOException {
    TableSpec spec = manifest.spec();
    Path path = new Path(corpus, FILE);
    if (!storage.visibleFiles(path.getParent()).keySet().equals(Set.of(path.getName()))) {
      return false;
    }
    MessageType schema = schema(manifest.version());
    try (ParquetReader<Group> file =
        ParquetReader.builder(new GroupReadSupport(), path)
            .withConf(storage.conf(path))
            .usePageChecksumVerification()
            .build()) {
      for (long id = 0; id < spec.stored().size(); id++) {
        String expected = group(schema, row(spec, id)).toString();
        String found = String.valueOf(file.read());
        if (!(growing ? found.startsWith(expected) : found.equals(expected))) {
          return false;
        }
      }
      return growing || file.read() == null;
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  private static MessageType schema(int version) {
    return MessageTypeParser.parseMessageType(
        COLUMNS.stream()
            .filter(column -> column.version <= version)
            .map(column -> column.parquet + (column.parquet.endsWith("}") ? "" : ";"))
            .collect(Collectors.joining("", "message wdfagen {", "}")));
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
      } else if (row.get(column) instanceof Boolean truth) {
        group.add(column, (boolean) truth);
      } else if (row.get(column) instanceof String[] names) {
        Group list = group.addGroup(column);
        for (String name : names) {
          list.addGroup(0).add(0, name);
        }
      }
    }
    return group;
  }
}
