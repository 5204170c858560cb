package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.storage.reader.text.CsvRows;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;
import org.wdfagen.util.text.Units;

/** The directory of a suite. It can only be verified, file by file and against its index. */
record SuiteInput(String path) implements Input {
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
    if (!Files.exists(directory.resolve(DirectoryKind.SUITE_INDEX))) {
      throw new IOException(
          path
              + " is unfinished (it has no "
              + DirectoryKind.SUITE_INDEX
              + "): run the command that writes it again");
    }
    List<Map<String, String>> rows =
        CsvRows.read(
            directory.resolve(DirectoryKind.SUITE_INDEX),
            List.of("file", "model", "n", "m", "verdict"));
    List<String> faults = new ArrayList<>();
    for (Map<String, String> row : rows) {
      monitor.status("verifying " + row.get("file"));
      fault(directory, row, cluster).ifPresent(fault -> faults.add(row.get("file") + ": " + fault));
    }
    long crossed = rows.stream().filter(SuiteInput::isCrossed).count();
    return new Verification.Result(
        faults,
        "a suite of "
            + Units.count(rows.size(), "automaton", "automata")
            + ", whose files obey the rules of their models"
            + (crossed == 0
                ? ""
                : ", but for the crossed edges in the "
                    + crossed
                    + " that are listed as not Wheeler"));
  }

  private static Optional<String> fault(
      Path directory, Map<String, String> row, Supplier<Cluster> cluster) throws IOException {
    // Every file that goes with an automaton is named after it.
    for (String name : new TreeSet<>(row.values())) {
      if (name.startsWith(row.getOrDefault("file", ""))
          && !Files.isRegularFile(directory.resolve(name))) {
        return Optional.of(name + " is missing");
      }
    }
    String command = row.getOrDefault("command", "");
    // The index of release 1.1 has only the sizes that were drawn.
    String stored =
        row.containsKey("stored_n") ? "stored_" : command.contains("--reachable") ? "unknown_" : "";
    Claim claim =
        Claim.NONE
            .with(Claim.Quantity.STATES, size(row, stored + "n"))
            .with(Claim.Quantity.EDGES, size(row, stored + "m"))
            .with(Claim.Quantity.SIGMA, size(row, stored + "sigma"))
            .waiving(Claim.Waiver.EVERY_LABEL, command.contains("--allow-unused-labels"));
    Verification asked =
        new Verification(
            claim,
            Optional.of(
                Models.REGISTRY.named(
                    row.getOrDefault("stored_model", row.getOrDefault("model", "")))),
            Settings.NONE,
            false);
    List<String> found;
    try {
      found =
          new InputPath(
                  directory.resolve(row.getOrDefault("file", "")).toString(),
                  null,
                  ReadOptions.DEFAULT)
              .open()
              .verify(asked, cluster, Monitor.SILENT)
              .faults();
    } catch (IOException | UncheckedIOException | IllegalStateException unreadable) {
      return Optional.of(String.valueOf(unreadable.getMessage()));
    }
    if (!isCrossed(row)) {
      return found.stream().findFirst();
    }
    return found.stream().noneMatch(fault -> fault.startsWith(Rule.WITHIN_LABEL.toString()))
        ? Optional.of("it is listed as not Wheeler, but no two edges cross")
        : found.stream().filter(fault -> fault.startsWith(Rule.SIZES.toString())).findFirst();
  }

  private static long size(Map<String, String> row, String column) {
    return row.containsKey(column) ? Numbers.count(row.get(column)) : Claim.UNKNOWN;
  }

  private static boolean isCrossed(Map<String, String> row) {
    return "not-wheeler".equals(row.get("verdict"));
  }
}
