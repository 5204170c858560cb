package org.wdfagen.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The cases that mostly measure start-up: small commands, and queries that are pushed down. Their
 * rates count runs.
 */
record QueryCases(Runs runs) {
  private static final String SIX_EDGES = "generate -n 5 -m 6 -a 2 -s 1";

  List<Case> all() {
    List<Case> cases = new ArrayList<>();
    cases.add(
        new Case(
            "small: six edges as DOT",
            1,
            Runs.script(SIX_EDGES, "--format dot -o", runs.output())));
    cases.add(
        new Case("small: sql on six edges", 1, sql("SELECT * FROM edges", runs.input("table")))
            .after(Runs.script(SIX_EDGES, "-o", runs.input("table"))));
    Map<String, String> queries =
        new TreeMap<>(
            Map.of(
                "two hops",
                    "SELECT b.dst FROM edges a JOIN edges b ON a.dst = b.src WHERE a.src ="
                        + " 123456789012",
                "aggregates",
                    "SELECT label, count(*), min(src), max(dst) FROM edges GROUP BY label",
                "first rows", "SELECT * FROM edges ORDER BY label, src LIMIT 10"));
    for (long n : List.of(1_000_000_000_000L, 10_000_000_000_000L)) {
      queries.forEach(
          (name, query) ->
              cases.add(
                  new Case(
                      "pushed: " + name + ", n=" + n, 1, sql(query, "-s 1 -n", n, "-m", 32 * n))));
    }
    return cases;
  }

  private static List<String> sql(String query, Object... input) {
    return Stream.of(
            List.of("./submit.sh", "sql"),
            Runs.script(input).stream().skip(1).toList(),
            List.of(query))
        .flatMap(List::stream)
        .toList();
  }
}
