package org.wdfagen.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.wdfagen.testing.Tables;

/**
 * The cases that read a table, most of them that of a billion edges. All are whole processes, and
 * their rates count its edges.
 */
record TableCases(Runs runs) {
  private static final long EDGES = 1024 * Benchmark.MILLION - 1;
  private static final String WRITING = "whole process, billion";
  private static final String START = "table: six edges written";
  private static final String LOOPS = "SELECT count(*) AS loops FROM %s WHERE src = dst";

  List<Case> all() {
    return Stream.of(onTheBillion().stream(), onATenth(), withNoManifest())
        .flatMap(cases -> cases)
        .toList();
  }

  private Stream<Case> withNoManifest() {
    Path table = runs.input("table");
    List<String> write =
        Runs.words(
            "bash",
            "-c",
            "./submit.sh generate -s 1 -n 1M -m 32M -o \"$0\" && rm \"$0/_wdfa.json\"",
            table);
    return Stream.of(
            Runs.script("verify", table), Runs.script("export", table, "-o", runs.output()))
        .map(
            command ->
                new Case("table: no manifest, " + command.get(1), 32 * Benchmark.MILLION, command)
                    .after(write));
  }

  private Stream<Case> onATenth() {
    Path table = runs.input("table");
    long edges = EDGES / 10;
    return Stream.of("", " --shuffle-states")
        .map(
            option ->
                new Case(
                        "table: export of a tenth" + option,
                        edges,
                        Runs.script("export" + option, table, "-o", runs.output()))
                    .after(Runs.script("generate -s 1 -n 3200k -m " + edges + " -o", table)));
  }

  private List<Case> onTheBillion() {
    Path table = runs.input("table");
    List<String> write = Runs.script("generate -s 1 -n 32M -m " + EDGES + " -o", table);
    return Stream.of(
            read("verify", Runs.script("verify", table)).against(WRITING),
            read("stats", Runs.script("stats", table)).against(WRITING),
            read("export as binary", Runs.script("export --format binary -o /dev/null", table))
                .against(WRITING),
            new Case(START, EDGES, Runs.script("generate -n 5 -m 6 -a 2 -s 1 -o", runs.output())),
            read("export as a table", Runs.script("export", table, "-o", runs.output()))
                .against(WRITING),
            read("point query", sql(table, "SELECT * FROM edges WHERE dst = 42")).against(START),
            read(
                    "16M rows as CSV",
                    sql(table, "SELECT * FROM edges WHERE label < 2", "--format", "csv"))
                .against(START),
            read("self-loops", sql(table, LOOPS.formatted("edges")))
                .against("table: self-loops by Spark's reader"),
            read(
                "self-loops by a scan",
                sql(table, LOOPS.formatted("edges").replace("= dst", "- dst = 0"))),
            read(
                "self-loops by Spark's reader",
                sql(table, LOOPS.formatted("parquet.`" + table + "`"))),
            read(
                "self-loops by DuckDB",
                Runs.java(2, TableCases.class, LOOPS.formatted("'" + table + "/*.parquet'"))))
        .map(each -> each.after(write))
        .toList();
  }

  /** Runs a query in DuckDB. */
  public static void main(String[] args) {
    System.err.println(Tables.duck(args[0]));
  }

  private static Case read(String name, List<String> command) {
    return new Case("table: " + name, EDGES, command);
  }

  private static List<String> sql(Path table, String... words) {
    return Stream.concat(Runs.script("sql", table).stream(), Arrays.stream(words)).toList();
  }
}
