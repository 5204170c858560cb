package org.wdfagen.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.OrderCheck;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.Naming;
import org.wdfagen.job.input.RawGraph;
import org.wdfagen.order.WheelerOrder;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Json;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * What sort found of a graph, or of somebody's order of it.
 *
 * @param status one word for scripts
 * @param text one line for people
 * @param json the same with its parts, for scripts
 */
@Internal
public record SortReport(Status status, String text, ObjectNode json) {
  /** The outcomes, with their exit codes. */
  public enum Status {
    WHEELER(0),
    NOT_WHEELER(1),
    UNDECIDED(3),
    VALID_ORDER(0),
    INVALID_ORDER(1);

    private final int code;

    Status(int code) {
      this.code = code;
    }

    public int code() {
      return code;
    }
  }

  /** Searches for an order, and passes on a way to write its key if there is one. */
  public static SortReport find(RawGraph input, Duration limit, KeySink key, Monitor monitor)
      throws IOException {
    WheelerOrder order = WheelerOrder.find(input.graph(), limit, input.naming(), monitor);
    if (order.verdict() == WheelerOrder.Verdict.WHEELER) {
      monitor.status("writing the key");
      key.write(out -> input.writeKey(order.states(), out));
      return of(
          input,
          Status.WHEELER,
          "Wheeler: an order of " + sizes(input) + " was found and checked",
          "",
          List.of());
    }
    boolean refuted = order.verdict() == WheelerOrder.Verdict.NOT_WHEELER;
    return of(
        input,
        refuted ? Status.NOT_WHEELER : Status.UNDECIDED,
        (refuted ? "not Wheeler: " : "undecided: ") + order.reason(),
        order.reason(),
        order.witness());
  }

  /** Takes a key that is ready to be written. */
  @FunctionalInterface
  public interface KeySink {
    /** Writes the key, or drops it if nobody wants it. */
    void write(StreamWriter key) throws IOException;
  }

  /** Grades the order that was read with the input. */
  public static SortReport check(RawGraph input, Monitor monitor) {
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
              + " is in no line of the graph, and is taken for a source with no edge");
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
                of(
                    input,
                    Status.VALID_ORDER,
                    "ok: a Wheeler order of " + sizes(input),
                    "",
                    List.of()));
  }

  private static String sizes(RawGraph input) {
    return Units.plural(input.graph().n(), "state")
        + " with "
        + Units.plural(input.graph().m(), "edge");
  }

  private static SortReport of(
      RawGraph input, Status status, String text, String reason, List<Edge> witness) {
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
