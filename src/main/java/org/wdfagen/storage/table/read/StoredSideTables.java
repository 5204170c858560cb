package org.wdfagen.storage.table.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.storage.format.SidecarWriter;
import org.wdfagen.storage.format.StateStyle;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * Reads the {@link SideTable}s of a stored table on the driver, as Parquet or as the CSV of an old
 * version.
 */
public record StoredSideTables(Storage storage, Path path, Manifest manifest) {

  /** The files of one of them, by their paths from the table's directory. */
  public List<StoredFile> files(SideTable table) {
    return manifest.sideFiles().stream()
        .filter(file -> file.name().startsWith(table.directory() + "/"))
        .toList();
  }

  /** The CSV that holds a side table, if the table is of an old version and has one. */
  public Optional<Path> csv(SideTable table) {
    return Optional.of(new Path(path, table.csv()))
        .filter(
            any ->
                !manifest.hasSideTables() && table.automata(manifest.spec()).findAny().isPresent());
  }

  /** The final states of an automaton, by their ranks. */
  public FinalStates finals(long automaton) {
    try (FinalStatesReader reader = new FinalStatesReader(this)) {
      return reader.read(automaton);
    }
  }

  /** All rows of a small table, each with its automaton first. */
  public List<long[]> rows(SideTable table) throws IOException {
    boolean numbered = manifest.spec().numbered();
    List<long[]> rows = new ArrayList<>();
    if (csv(table).isPresent()) {
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(storage.open(csv(table).get().toString()), UTF_8))) {
        lines
            .lines()
            .skip(2)
            .map(
                line ->
                    Arrays.stream(((numbered ? "" : "0,") + line).split(","))
                        .mapToLong(Long::parseLong)
                        .toArray())
            .forEach(rows::add);
      }
    }
    for (StoredFile file : files(table)) {
      try (EdgeTableReader reader = table.open(storage, path, manifest.spec(), file)) {
        for (long row = 0; row < reader.rows(); row++) {
          long at = row;
          rows.add(
              table.columns(true).stream()
                  .mapToLong(
                      column ->
                          numbered || !column.equals("automaton") ? reader.get(column, at) : 0)
                  .toArray());
        }
      }
    }
    return rows;
  }

  /** Compares an old table's answer key with the one that its manifest gives. */
  public void checkCsvKey(Findings findings) throws IOException {
    Optional<Path> key = csv(SideTable.STATES);
    if (key.isEmpty()) {
      return;
    }
    TableSpec spec = manifest.spec();
    CRC32C expected = new CRC32C();
    SidecarWriter writer =
        new SidecarWriter(
            Sidecar.ANSWER_KEY,
            new CheckedOutputStream(OutputStream.nullOutputStream(), expected),
            spec.numbered());
    SideTable.STATES
        .automata(spec)
        .forEach(
            id ->
                writer.add(
                    id,
                    spec.renaming(id)
                        .orElseThrow()
                        .rename(SidecarRows.identityOrder(spec.sizes(id).n())),
                    StateStyle.PLAIN,
                    Integer::toString));
    CRC32C found = new CRC32C();
    try (InputStream in =
        storage.exists(key.get())
            ? storage.open(key.get().toString())
            : InputStream.nullInputStream()) {
      in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), found));
    }
    if (found.getValue() != expected.getValue()) {
      findings.add(
          Rule.STORAGE,
          "the answer key "
              + Storage.show(key.get())
              + " is missing or altered: generate the table again");
    }
  }
}
