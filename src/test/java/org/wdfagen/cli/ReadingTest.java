package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.reader.EdgeReader;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** Files and command lines as people write them. In the tables, ~ is a line end and ^ a tab. */
class ReadingTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("f"), text.replace('~', '\n').replace('^', '\t'));
  }

  /** The edges as the reader gives them, unjudged. */
  static List<String> edges(Path path) throws IOException {
    List<String> edges = new ArrayList<>();
    try (InputStream in = Files.newInputStream(path);
        ParsedEdgeList file = EdgeReader.read(in, "f", ReadOptions.DEFAULT)) {
      file.edges()
          .forEach(
              (src, label, dst) ->
                  edges.add(
                      file.names().name(src)
                          + "/"
                          + file.labels().name(label)
                          + "/"
                          + file.names().name(dst)));
    }
    return edges;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "src,label,dst,file~0,a,1,in/*.fa~0,a,2,x~0,b,2,runs/*/y|0/a/1 0/a/2 0/b/2",
        "src,label,dst,note~0,a,1,\"C:\\\"~0,a,2,\"D:\\\"~0,b,2,\"x\"|0/a/1 0/a/2 0/b/2",
        "label,src,dst~#,0,2~a,0,1~b,0,2|0/#/2 0/a/1 0/b/2",
        "edge id,src,label,dst,weight~1,0,0,1,1|0/0/1",
        "^src^label^dst~0^0^0^1|0/0/1",
        "Unnamed: 0,src,label,dst~0,0,0,1|0/0/1",
        "src^x^label^dst^y~0^^a^1^~1^b c^a^2^a;b|0/a/1 1/a/2",
        "src,label,dst,note~0,a,1,a;b~1,a,2,\"two~lines, \"\"quoted\"\"\"~2,a,3,5\" disk|0/a/1"
            + " 1/a/2 2/a/3",
        "#,src,label,dst~1,0,0,1|0/0/1",
        "#n,src,label,dst~src,dst,label~0,1,a // note~#0,2,a~# it's, \"so~1,2,a//b|0/a/1 1/a//b/2",
        "src,label,dst~0,a,1 # one, two~1,a,2 /* a~b */ 2,a,3|0/a/1 1/a/2 2/a/3",
        "from;letter;to~q a;\";\";q b|q a/;/q b",
        "3 2 0 1~0 # 1~0 , 2 # note~2|0/#/1 0/,/2",
        "digraph{0->1[label=a]; 0,1->2[label=a]}|0/a/1 0/a/2 1/a/2",
        "digraph{0->1[label=<a>]; 1->2[label=a]}|0/a/1 1/a/2",
        "digraph{{0 1}->1[label=a] 0->{2}[label=b]}|0/a/1 1/a/1 0/b/2",
        "digraph{0:p:n->\"1\"+\"0\":s[label=\"\\\\\"]}|0/\\/10",
        "digraph{0[label=<<b>a</b>>]0->1[label=\"a\\~b\"]}|0/ab/1",
        "digraph{subgraph s{edge[label=a]} edge[label=b] subgraph s{0->1} 1->2}|0/a/1 1/b/2",
        "digraph{0->1[label=a]~[label=b]~1->2[label=#]~}|0/b/1 1/#/2",
        "strict digraph{0->1; 0->1[label=a]}|0/a/1",
        "digraph{0->1[key=k,label=a]; 0->1[key=k]}|0/a/1",
        "digraph{__start0->s0; s0->s1[label=a]; __start0[shape=none]}|s0/a/s1"
      })
  void theEdgesAreThoseThatWereMeant(String text, String expected) throws IOException {
    assertThat(String.join(" ", edges(file(text)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "src,label,dst,file~0,a,1,in/*.fa~0,a,2,x~0,b,2,runs/*/y|rule 1|rule 2",
        "label,src,dst~#,0,2~a,0,1~b,0,2|rule 4|rule 1",
        "digraph{0->2[label=a]; 0->1[label=a]}|--model nfa|rule 2",
        "digraph{0->1[label=a]; 0->1[label=a]}|rule 1|--model nfa",
        "strict digraph{0->1[label=0]; 0->1[label=1]}|rule 4|rule 1",
        "digraph{0->1[label=b]; 0->2[label=a]}|only the numeric order of the states was tried:"
            + " sort|no Wheeler",
        "digraph{start[shape=point]; start->1; 0->1[label=a]}|is not the smallest state|label:",
        "digraph{0->1[label=a]; 1->2}|no label|rule",
        "digraph{1->01[label=a]}|does not imply an order|rule"
      })
  void aVerdictSaysWhatIsWrongAndNoMore(String text, String said, String unsaid)
      throws IOException {
    Outcome outcome = run("verify", file(text));
    outcome.failed(said);
    assertThat(outcome.err()).doesNotContain(unsaid);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "strict digraph{0->1[label=0]; 0->1[label=0]}",
        "digraph{start[shape=point]; start->0; 0->1[label=a]}",
        "digraph{S01->S02[label=a]}"
      })
  void oneEdgeIsOneEdge(String text) throws IOException {
    assertThat(ok("verify", file(text)).out()).contains("2 states", ", 1 edge and 1 label");
  }

  @Test
  void labelsInAngleBracketsAreNumbers() throws IOException {
    assertThat(ok("verify", file("digraph{0->1[label=<9>]; 0->2[label=<10>]}")).out())
        .contains("2 labels");
  }

  @Test
  void doubleCirclesAreFinalWhereGraphvizDrawsThem() throws IOException {
    Path file =
        file(
            "digraph{0->1[label=a]; node[shape=doublecircle]; 1; 1->2[label=a]; node[shape=circle];"
                + " 2->3[label=a]; 0[shape=doublecircle]}");
    assertThat(ok("export --format inter -o -", file).out())
        .isEqualTo("4 3 0 2\n0 0 1\n1 0 2\n2 0 3\n0\n2\n");
  }

  @Test
  void theNestingLimitIsNamed() throws IOException {
    run("verify", file("digraph" + "{".repeat(200_000) + "0->1[label=a]" + "}".repeat(200_000)))
        .failed("limit of 65536");
    ok("verify", file("digraph" + "{".repeat(60_000) + "0->1[label=a]" + "}".repeat(60_000)));
  }

  @Test
  void aKeyMayHaveQuotedFields() throws IOException {
    Files.writeString(
        folder.resolve("f.order"),
        "\"# wdfagen state order\",\" version 1\"\r\n"
            + "\"rank\",\"state\"\r\n"
            + "\"0\",\"0\"\r\n"
            + "\"1\",\"2\"\r\n"
            + "\"2\",\"1\"\r\n");
    assertThat(ok("verify", file("digraph{0->1[label=b]; 0->2[label=a]}")).out())
        .contains("f.order");
  }

  /** The independent writer is DuckDB, and the notes hold all that troubles a CSV reader. */
  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|"})
  void csvFromAnotherWriterIsRead(String delimiter) throws IOException {
    Path file = folder.resolve("duck.csv");
    Tables.duck(
        "COPY (SELECT ['#', '/*', 'a\"b', 'x' || chr(10) || '1,1,1', ';,|', NULL, '\\', '// c'][i %"
            + " 8 + 1] AS note, i + 1 AS dst, ['#', ',', '\"', ';', '/'][i % 5 + 1] AS label, i AS"
            + " src FROM range(400) t(i)) TO '"
            + file
            + "' (DELIMITER '"
            + delimiter
            + "')");
    assertThat(edges(file))
        .isEqualTo(
            IntStream.range(0, 400)
                .mapToObj(i -> i + "/" + "#,\";/".charAt(i % 5) + "/" + (i + 1))
                .toList());
  }

  @ParameterizedTest
  @MethodSource("org.wdfagen.testing.Written#readableFormats")
  void gzipIsReadAndWritten(Format format) throws IOException {
    String generate = "generate -n 300 -m 900 -a 4 -s 1 -o";
    Path file = folder.resolve("a" + format.extension() + ".gz");
    ok(generate, file);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(in.readAllBytes()).isEqualTo(ok(generate + " - --format", format).bytes());
    }
    assertThat(ok("verify", file).out()).contains("900 edges");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 9));
    run("verify", file).failed(file.toString());
  }

  @Test
  void foreignParquetMayBeUnsignedAndInCapitals() {
    Path file = folder.resolve("u.parquet");
    Tables.duck(
        "COPY (SELECT i::UBIGINT AS SRC, 0::UTINYINT AS LABEL, (i + 1)::UINTEGER AS DST FROM"
            + " range(9) t(i)) TO '"
            + file
            + "'");
    Tables.spark().conf().set("spark.sql.caseSensitive", true);
    try {
      assertThat(ok("verify", file).out()).contains("9 edges");
      assertThat(ok("export --format csv -o -", file).out()).endsWith("8,0,9\n");
    } finally {
      Tables.spark().conf().unset("spark.sql.caseSensitive");
    }
  }

  @Test
  void severalFilesGetALineEachAndTheWorstCode() throws IOException {
    Path good = Files.writeString(folder.resolve("good"), "0,a,1");
    Path bad = file("0,a,1~0,a,2");
    Outcome outcome = run("verify", bad, good);
    outcome.failed(bad + ": verify failed: rule 1");
    assertThat(outcome.err()).hasLineCount(1);
    assertThat(outcome.out()).hasLineCount(1).startsWith(good + ": ok");
    Tables.spark();
    assertThat(run("verify", good, folder.resolve("none"), bad).code()).isEqualTo(2);
  }

  @Test
  void aTableWithAFilesNameGetsAWarning() {
    Tables.spark();
    assertThat(ok("generate -n 5 -m 6 --sigma 2 -s 1 -o", folder.resolve("x.tsv")).err())
        .contains("warning", "--format");
    assertThat(ok("help generate").out()).isEqualTo(ok("generate --help").out());
  }
}
