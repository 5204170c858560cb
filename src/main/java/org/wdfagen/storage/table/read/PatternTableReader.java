package org.wdfagen.storage.table.read;

import static org.wdfagen.automaton.UsageException.refuseIf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.text.Json;

/** Reads the patterns of a Parquet table that patterns or corpus wrote, in their order. */
public final class PatternTableReader implements PatternSource, Closeable {
  private final Storage storage;
  private final String name;
  private final long automaton;
  private final Deque<Path> files = new ArrayDeque<>();
  private @Nullable ParquetReader<Group> open;
  private Kind kind = Kind.TEXT;

  /** Of a corpus's patterns, only those of one automaton are read. */
  public PatternTableReader(Storage storage, String name, long automaton) throws IOException {
    this.storage = storage;
    this.name = name;
    this.automaton = automaton;
    Path path = storage.resolve(name);
    refuseIf(!storage.exists(path), "there is no file " + name + ": check the pattern file's path");
    if (storage.fs(path).getFileStatus(path).isFile()) {
      files.add(path);
      return;
    }
    JsonNode manifest = Manifest.tree(storage, path).orElse(Json.object());
    boolean inCorpus = manifest.has(PatternTable.FILES_FIELD);
    if (inCorpus || manifest.path("kind").asText().equals(PatternTable.NAME)) {
      Path directory = inCorpus ? new Path(path, PatternTable.NAME) : path;
      manifest
          .path(inCorpus ? PatternTable.FILES_FIELD : "files")
          .findValuesAsText("name")
          .forEach(file -> files.add(Storage.child(directory, file)));
    }
    refuseIf(
        files.isEmpty(),
        name
            + " is not a table of patterns: give a file, a directory that patterns wrote, or the"
            + " top directory of a corpus");
  }

  /** One file of a corpus, for {@link #nextRow}. */
  public PatternTableReader(Storage storage, Path file) {
    this.storage = storage;
    name = Storage.show(file);
    automaton = 0;
    files.add(file);
  }

  @Override
  public @Nullable Item next() throws IOException {
    for (Group row = nextRow(); row != null; row = nextRow()) {
      refuseIf(
          !row.getType().containsField("pattern"),
          name + " has no column pattern: give a table that patterns wrote");
      if (!row.getType().containsField("automaton") || row.getLong("automaton", 0) == automaton) {
        kind = row.getType().containsField("automaton") ? Kind.NUMBERS : Kind.TEXT;
        return new Item(row.getString("pattern", 0), "");
      }
    }
    return null;
  }

  /** The next row of any automaton, with all of its columns, or null after the last. */
  public @Nullable Group nextRow() throws IOException {
    while (open != null || !files.isEmpty()) {
      Group row = read();
      if (row != null) {
        return row;
      }
      close();
    }
    return null;
  }

  @Override
  public Kind kind() {
    return kind;
  }

  @Override
  public void close() throws IOException {
    if (open != null) {
      open.close();
      open = null;
    }
  }

  private @Nullable Group read() throws IOException {
    try {
      if (open == null) {
        Path file = files.remove();
        open =
            ParquetReader.builder(new GroupReadSupport(), file)
                .withConf(storage.conf(file))
                .usePageChecksumVerification()
                .build();
      }
      return open.read();
    } catch (IOException | RuntimeException e) {
      throw new RunFailure("cannot read the patterns of " + name, e);
    }
  }
}
