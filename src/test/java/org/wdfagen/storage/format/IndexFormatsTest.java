package org.wdfagen.storage.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.wdfagen.testing.Tables;

/** The formats iol and graphml. */
class IndexFormatsTest {
  @TempDir Path folder;

  @Test
  void theThreeFilesAreThoseOfTheDefinitionAndWgtsFolderIsRead() throws IOException {
    String rows = "src,label,dst\n0,a,1\n3,a,2\n0,b,3\n1,b,3\n";
    ok(
        "export --keep-labels --format iol",
        Files.writeString(folder.resolve("g.csv"), rows),
        "-o",
        folder.resolve("x"));
    assertThat(folder.resolve("x.in")).hasBinaryContent("10101001".getBytes(UTF_8));
    assertThat(folder.resolve("x.out")).hasBinaryContent("00101101".getBytes(UTF_8));
    assertThat(folder.resolve("x.L")).hasBinaryContent("abba".getBytes(UTF_8));
    Path wgt = Files.createDirectory(folder.resolve("wgt"));
    for (Map.Entry<String, String> file :
        Map.of("I.txt", "x.in", "O.txt", "x.out", "L.txt", "x.L").entrySet()) {
      Files.writeString(
          wgt.resolve(file.getKey()), Files.readString(folder.resolve(file.getValue())) + "\r\n");
    }
    for (Path input :
        List.of(wgt, wgt.resolve("L.txt"), folder.resolve("x.L"), folder.resolve("x.in"))) {
      assertThat(ok("export --keep-labels --format csv -o -", input).out()).isEqualTo(rows);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-n 30k -m 90k -a 5,x.L",
    "-n 9k -m 20k -a 256,x.L.gz",
    "--model nfa -n 20k -m 70k -a 3,x.L",
    "--model trie -n 5k -a 40,x.L",
    "-n 50 -m 60 -a 30 --allow-unused-labels,x.L",
    "-n 50 -m 90 --labels #$A,x.L"
  })
  void iolHoldsEveryModel(String family, String name) throws IOException {
    String generate = "generate -s 1 " + family + " -o";
    Path file = folder.resolve(name);
    ok(generate, file);
    String csv = ok(generate + " - --format csv").out();
    assertThat(ok("export --keep-labels --format csv -o -", file).out()).isEqualTo(csv);
    ok("verify --model nfa", file);
    ok("sort", file);
    if (name.endsWith(".L") && !family.contains("--labels")) {
      List<String[]> bySource =
          csv.lines()
              .skip(1)
              .map(row -> row.split(","))
              .sorted(Comparator.comparing(row -> Long.parseLong(row[0])))
              .toList();
      assertThat(Files.readAllBytes(file))
          .containsExactly(bySource.stream().mapToInt(row -> Integer.parseInt(row[1])).toArray());
    }
  }

  @Test
  void iolRefusesWhatDoesNotFitAndWhatIsDamaged() throws IOException {
    Path file = folder.resolve("x.L");
    String generate = "generate -n 300 -m 900 -s 1 ";
    run(generate + "-a 257 -o", file).refused("one byte", "'256'");
    run(generate + "-a 200 --label-offset 57 -o", file).refused("one byte");
    run(generate + "--labels abé -o", file).refused("one byte");
    run(generate + "-a 4 --format iol -o -").refused("3 files");
    run(generate + "-a 4 --shuffle-states -o", file).refused("Wheeler order");
    assertThat(Tables.files(folder)).isEmpty();
    ok(generate + "-a 4 -o", file);
    for (Path part : Tables.files(folder)) {
      byte[] whole = Files.readAllBytes(part);
      Files.write(part, Arrays.copyOf(whole, whole.length - 1));
      run("verify", file).failed("truncated");
      Files.write(part, whole);
    }
    Files.delete(folder.resolve("x.out"));
    run("verify", file).refused("x.out is missing");
  }

  @Test
  void graphMlIsXmlWithTheKeysOfAnIndex() throws Exception {
    String generate =
        "generate --model nfa -n 30 -m 80 -s 1 --labels &<A --final-fraction 0.2 -o - --format ";
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
    Document xml =
        parsers
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(ok(generate + "graphml").bytes()));
    StringBuilder listed = new StringBuilder("30 80 0 6\n");
    for (int e = 0; e < 80; e++) {
      Element edge = (Element) xml.getElementsByTagName("edge").item(e);
      listed.append(
          edge.getAttribute("source")
              + " "
              + edge.getTextContent()
              + " "
              + edge.getAttribute("target")
              + "\n");
    }
    for (int state = 0; state < 30; state++) {
      Element node = (Element) xml.getElementsByTagName("node").item(state);
      assertThat(node.getAttribute("id")).isEqualTo(Integer.toString(state));
      assertThat(node.getTextContent()).matches("[01]1" + (state + 1));
      listed.append(node.getTextContent().startsWith("1") ? state + "\n" : "");
    }
    assertThat(ok(generate + "inter").out()).isEqualTo(listed.toString());
    assertThat(ok("generate -n 30 -m 80 -a 11 -s 1 --format graphml -o -").err())
        .contains("first byte", "'10'");
  }
}
