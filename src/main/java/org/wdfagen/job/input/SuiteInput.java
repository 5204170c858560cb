package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.corpus.SuitePiece;
import org.wdfagen.storage.corpus.SuiteRecord;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.SuiteFiles;
import org.wdfagen.storage.reader.text.CsvRows;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** The directory of a suite. It is verified file by file, and against its index and its record. */
record SuiteInput(String path) implements Input {
  private static final String REPAIR = ": run the command that writes the suite again";

  @Override
  public OpenedAutomaton open(OptionalLong number, Monitor monitor) {
    throw new UsageException(
        path
            + " is a suite of files: give one of those that its "
            + DirectoryKind.SUITE_INDEX
            + " lists");
  }

  @Override
  public void check(Verification asked) {
    asked.refuseReplay(path);
    asked.refuseClaims(path);
    refuseIf(asked.model().isPresent(), path + " states its own models: drop --model");
  }

  @Override
  public Verification.Result verify(Verification asked, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    Path directory = LocalPaths.of(path);
    List<Map<String, String>> rows = rows();
    SuiteRecord record =
        SuiteRecord.read(FileTree.LOCAL, directory.toString())
            .orElseThrow(
                () ->
                    new IOException(
                        path
                            + " has a damaged "
                            + DirectoryKind.SUITE_MARKER
                            + ": write the suite into another directory"));
    Map<String, Long> outcomes = new TreeMap<>();
    List<String> faults = new ArrayList<>();
    long crossed = 0;
    for (Map<String, String> row : rows) {
      monitor.status("verifying " + row.get("file"));
      SuiteFileCheck check = new SuiteFileCheck(directory, row, outcomes);
      check.fault(cluster).ifPresent(fault -> faults.add(row.get("file") + ": " + fault));
      crossed += check.isCrossed() ? 1 : 0;
    }
    compare(directory.toString(), rows, record, faults);
    StringBuilder summary =
        new StringBuilder(
            "a suite of "
                + (rows.stream().anyMatch(SuiteFileCheck::holdsGenomes)
                    ? Units.count(rows.size(), "pangenome", "pangenomes") + " as fasta"
                    : Units.count(rows.size(), "automaton", "automata")
                        + ", whose files obey the rules of their models"));
    summary.append(
        crossed == 0
            ? ""
            : ", but for the crossed edges in the " + crossed + " that are listed as not Wheeler");
    outcomes.forEach((phrase, count) -> summary.append("; " + phrase + " " + Units.count(count)));
    summary.append(
        record.hasChecksums()
            ? "; the files match their checksums"
            : "; an earlier release wrote it, with no checksums");
    return new Verification.Result(faults, summary.toString());
  }

  @Override
  public List<Member> members() throws IOException {
    List<Member> members = new ArrayList<>();
    for (Map<String, String> row : rows()) {
      refuseIf(
          SuiteFileCheck.holdsGenomes(row),
          path
              + " holds genomes, and no automata: write its spec in another format, or give one"
              + " file with --kmer K");
      members.add(
          new Member(
              row.getOrDefault("automaton", ""),
              row.getOrDefault("command", ""),
              SuiteFileCheck.open(LocalPaths.of(path), row)));
    }
    return members;
  }

  private List<Map<String, String>> rows() throws IOException {
    Path index = LocalPaths.of(path).resolve(DirectoryKind.SUITE_INDEX);
    if (!Files.exists(index)) {
      throw new IOException(
          path
              + " is unfinished (it has no "
              + DirectoryKind.SUITE_INDEX
              + "): run the command that writes it again");
    }
    return CsvRows.read(index, List.of("file", "model", "n", "m", "verdict"));
  }

  /** Compares the index and the files with the record. */
  private static void compare(
      String directory, List<Map<String, String>> rows, SuiteRecord record, List<String> faults)
      throws IOException {
    Set<String> listed = SuiteFiles.listed(FileTree.LOCAL, directory);
    Set<String> indexed =
        rows.stream().map(row -> number(row.getOrDefault("file", ""))).collect(Collectors.toSet());
    for (String name : listed) {
      // Before version 3, the record also lists the automata of which the transforms left nothing.
      boolean exists = FileTree.LOCAL.exists(directory + "/" + name);
      if (!indexed.contains(number(name)) && (exists || record.hasChecksums() || rows.isEmpty())) {
        faults.add(DirectoryKind.SUITE_INDEX + " has no row for " + name + REPAIR);
        return;
      }
    }
    if ((record.hasChecksums() && !record.describes(rows))
        || !rows.stream().allMatch(row -> listed.contains(row.get("file")))) {
      faults.add(
          DirectoryKind.SUITE_INDEX + " disagrees with " + DirectoryKind.SUITE_MARKER + REPAIR);
    }
    for (SuitePiece piece : record.pieces()) {
      for (Map.Entry<String, SuitePiece.Contents> file : piece.files().entrySet()) {
        String name = directory + "/" + file.getKey();
        if (!FileTree.LOCAL.exists(name)) {
          faults.add(file.getKey() + " is missing" + REPAIR);
        } else if (!SuitePiece.Contents.of(FileTree.LOCAL, name).equals(file.getValue())) {
          faults.add(file.getKey() + " is altered, and fails its checksum" + REPAIR);
        }
      }
    }
  }

  private static String number(String name) {
    return name.replaceFirst("-.*", "");
  }
}
