package org.wdfagen.job;

import static org.wdfagen.automaton.UsageException.refuseIf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.report.StatsReport;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.storage.table.AutomataTable;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Monitor;

/**
 * Writes the statistics of an input as CSV, with a row for each automaton. See
 * docs/connectivity.md.
 */
public final class StatsRows {
  private static final int VERSION = 1;

  /** The fields of the JSON report that have a column. */
  private static final List<String> FIELDS =
      List.of(
          "states",
          "edges",
          "selfLoops",
          "repeats",
          "runs",
          "letterRuns",
          "deadEnds",
          "labelEntropy",
          "bitsPerEdgeOnDisk",
          "bitsPerEdgeBound",
          "reachableStates",
          "weakComponents",
          "largestWeakComponent");

  private StatsRows() {}

  /** The header, and then the rows. An automaton with no edge left has none. */
  public static List<String> of(
      Input input, OptionalLong number, boolean connectivity, Monitor monitor) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(
        "automaton,"
            + String.join(",", FIELDS).replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT)
            + ",command,format_version");
    List<Input.Member> members = input.members();
    for (Input.Member member : members) {
      if (number.isEmpty() || member.number().equals(Long.toString(number.getAsLong()))) {
        lines.add(
            row(
                member.number(),
                Statistics.of(member.input(), OptionalLong.empty(), connectivity, monitor),
                member.command()));
      }
    }
    if (input.table().isPresent()) {
      StoredTable table = input.table().get().checked();
      number.ifPresent(table::automaton);
      for (long id :
          number.isPresent()
              ? new long[] {number.getAsLong()}
              : table.spec().stored().automata(recipe -> recipe.sizes().m() > 0).toArray()) {
        lines.add(
            row(
                Long.toString(id),
                Statistics.ofTable(input, table, OptionalLong.of(id), connectivity, monitor),
                AutomataTable.command(table.spec(), id).orElse("")));
      }
    } else if (members.isEmpty()) {
      lines.add(
          row(
              Long.toString(number.orElse(0)),
              Statistics.of(input, number, connectivity, monitor),
              ""));
    }
    refuseIf(
        lines.size() == 1,
        input.path() + " has no such automaton: give --automaton a number from its index");
    return lines;
  }

  private static String row(String automaton, StatsReport report, String command) {
    JsonNode json = report.json();
    return automaton
        + ","
        + FIELDS.stream()
            .map(field -> json.findPath(field).isNumber() ? json.findPath(field).asText() : "")
            .collect(Collectors.joining(","))
        + ","
        + (command.isEmpty() ? "" : Quoting.csv(command))
        + ","
        + VERSION;
  }
}
