package org.wdfagen.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wdfagen.analysis.check.OrderCheck;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.Naming;
import org.wdfagen.job.input.UnorderedGraph;
import org.wdfagen.order.SourceFirst;
import org.wdfagen.order.WheelerOrder;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Json;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * The result of sort: of its search for an order, or of its check of a user's order.
 *
 * @param status one word for scripts
 * @param text one line for people
 * @param json the same with its parts, for scripts
 */
public record SortReport(Status status, String text, ObjectNode json) {
  /** The outcomes, with their exit codes. */
  public enum Status {
    WHEELER(0),
    NOT_WHEELER(1),
    UNDECIDED(3),
    VALID_ORDER(0),
    INVALID_ORDER(1),
    ERROR(2);

    private final int code;

    Status(int code) {
      this.code = code;
    }

    public int code() {
      return code;
    }
  }

  /** Searches for a Wheeler order. If there is one, the callback gets a writer for its key. */
  public static SortReport find(UnorderedGraph input, Duration limit, KeySink key, Monitor monitor)
      throws IOException {
    long start = System.nanoTime();
    WheelerOrder order = WheelerOrder.find(input.graph(), limit, input.naming(), monitor);
    if (order.verdict() == WheelerOrder.Verdict.WHEELER) {
      WheelerOrder rooted =
          startsWithSources(input, order.states())
              ? order
              : SourceFirst.find(
                  input.graph(),
                  input.sources(),
                  limit.minusNanos(System.nanoTime() - start),
                  monitor);
      int[] states = (rooted.verdict() == WheelerOrder.Verdict.WHEELER ? rooted : order).states();
      monitor.status("writing the key");
      key.write(out -> input.writeKey(states, out));
      String remark =
          input.sources().length > 1
              ? severalSources(input)
              : switch (rooted.verdict()) {
                case WHEELER -> "";
                case NOT_WHEELER ->
                    "it is not a Wheeler automaton from "
                        + source(input)
                        + ", since no Wheeler order puts that first";
                case UNDECIDED ->
                    "whether any order puts "
                        + source(input)
                        + ", first is undecided: raise --time-limit";
              };
      return accepted(
          input,
          Status.WHEELER,
          "Wheeler: an order of " + sizes(input) + " was found and checked",
          remark,
          states);
    }
    boolean refuted = order.verdict() == WheelerOrder.Verdict.NOT_WHEELER;
    return of(
        input,
        refuted ? Status.NOT_WHEELER : Status.UNDECIDED,
        (refuted ? "not Wheeler: " : "undecided: ") + order.reason(),
        order.reason(),
        order.witness());
  }

  /** The callback that receives the key of an order that was found. */
  @FunctionalInterface
  public interface KeySink {
    /** Writes the key, unless the user did not ask for it. */
    void write(StreamWriter key) throws IOException;
  }

  /** Checks the order that was read with the input. */
  public static SortReport check(UnorderedGraph input, Monitor monitor) {
    List<String> strangers = input.strangers();
    // DOT and CSV have no line for a source with no edge, so one more name is no fault there.
    Optional<OrderCheck.Fault> fault =
        strangers.size() > (input.statesItsSize() ? 0 : 1)
            ? Optional.of(
                new OrderCheck.Fault(
                    "the graph has no state " + strangers.get(strangers.size() - 1), List.of()))
            : OrderCheck.of(input.graph(), input.givenOrder(), input.naming());
    if (strangers.size() == 1 && !input.statesItsSize()) {
      monitor.say(
          "state "
              + strangers.get(0)
              + " appears in no line of the graph, and is assumed to be a source with no edge");
    }
    return fault
        .map(
            found ->
                of(
                    input,
                    Status.INVALID_ORDER,
                    "not a Wheeler order: " + found.text(),
                    found.text(),
                    found.edges()))
        .orElseGet(
            () ->
                accepted(
                    input,
                    Status.VALID_ORDER,
                    "ok: a Wheeler order of " + sizes(input),
                    input.sources().length > 1
                        ? severalSources(input)
                        : startsWithSources(input, input.givenOrder())
                            ? ""
                            : "it does not start with " + source(input),
                    input.givenOrder()));
  }

  /** The report of a run that failed, and so has no verdict. */
  public static SortReport error(String reason) {
    ObjectNode json =
        Json.object()
            .put("verdict", "error")
            .putNull("states")
            .putNull("edges")
            .put("reason", reason);
    json.putArray("witness");
    return new SortReport(Status.ERROR, reason, json);
  }

  private static SortReport accepted(
      UnorderedGraph input, Status status, String text, String remark, int[] order) {
    SortReport report =
        of(input, status, text + (remark.isEmpty() ? "" : ", but " + remark), remark, List.of());
    report.json.put(
        "sourceFirst",
        input.sources().length == 0 ? null : (Boolean) startsWithSources(input, order));
    return report;
  }

  private static boolean startsWithSources(UnorderedGraph input, int[] order) {
    int[] sources = input.sources();
    return Arrays.equals(
        Arrays.stream(order).limit(sources.length).sorted().toArray(),
        Arrays.stream(sources).sorted().toArray());
  }

  private static String source(UnorderedGraph input) {
    return "its source, state " + input.naming().state().apply(input.sources()[0]);
  }

  private static String severalSources(UnorderedGraph input) {
    return "it marks " + input.sources().length + " sources, and a Wheeler automaton has one";
  }

  private static String sizes(UnorderedGraph input) {
    return Units.plural(input.graph().n(), "state")
        + " with "
        + Units.plural(input.graph().m(), "edge");
  }

  private static SortReport of(
      UnorderedGraph input, Status status, String text, String reason, List<Edge> witness) {
    ObjectNode json =
        Json.object()
            .put("verdict", status.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .put("states", input.graph().n())
            .put("edges", input.graph().m())
            .put("reason", reason.isEmpty() ? null : reason);
    ArrayNode edges = json.putArray("witness");
    Naming names = input.naming();
    witness.forEach(
        edge ->
            edges
                .addObject()
                .put("src", names.state().apply(edge.src()))
                .put("label", names.label().apply(edge.label()))
                .put("dst", names.state().apply(edge.dst())));
    return new SortReport(status, text.replaceAll("\\p{Cntrl}+", " "), json);
  }
}
