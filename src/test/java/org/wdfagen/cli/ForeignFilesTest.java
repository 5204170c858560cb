package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dk.brics.automaton.RegExp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import net.automatalib.alphabet.impl.Alphabets;
import net.automatalib.automaton.fsa.impl.CompactDFA;
import net.automatalib.automaton.transducer.impl.CompactMealy;
import net.automatalib.serialization.dot.GraphDOT;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;

/** Verdicts on the files of other tools. In the tables, ~ is a line end and ^ a tab. */
class ForeignFilesTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n').replace('^', '\t'));
  }

  private static JsonNode json(Outcome outcome) throws IOException {
    return new ObjectMapper().readTree(outcome.bytes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "0->1[label=\"a,b\"]|a,b|0|1|0,a,1 0,b,1",
        "0->1[label=\"a-c\"]|a-c|0|1|0,a,1 0,b,1 0,c,1",
        "0->1[label=\"a b \"]|a b |0|1|0,a,1 0,b,1",
        "0->1[label=\"a\\nb\"]|a\\nb|0|1|0,a,1 0,b,1",
        "0->1[label=\"a/0.5\"];1->1[label=\"a/1.5\"]|a/0.5|1|0|0,a,1 1,a,1",
        "0->1[label=\"<a:x> <a:y> \"]|<a:x>|0|0|0,a,1",
        "0->1[label=\"2:2\"];0->2[label=\"10:10\"];1->1[label=\"2:7/1\"]|2:2|1|0|0,2,1 1,2,1 0,10,2"
      })
  void aLabelThatIsNotOneSymbolIsRefusedUntilTheUserChooses(
      String edges, String quoted, int literal, int split, String rows) throws IOException {
    Path file = file("g.dot", "digraph{" + edges + "}");
    Outcome sorted = run("sort --no-split-labels", file);
    assertThat(sorted.code()).isEqualTo(literal);
    assertThat(sorted.err()).isEmpty();
    for (String command :
        List.of(
            "sort",
            "verify",
            "stats",
            "draw",
            "lcp",
            "patterns",
            "export -o - --format inter",
            "export --reachable -o -",
            "generate -o - --like")) {
      run(command, file).refused("line 1", "'" + quoted, "--split-labels", "--no-split-labels");
    }
    assertThat(ok("export --format csv -o -", file).out()).contains(quoted);
    Outcome parted = run("sort --split-labels --json", file);
    assertThat(parted.code()).isEqualTo(split);
    assertThat(json(parted).at("/warnings/0").asText())
        .contains("'" + quoted)
        .containsAnyOf("several edges", "its input alone");
    assertThat(json(ok("stats --split-labels --json", file)).get("warnings"))
        .isEqualTo(json(parted).get("warnings"));
    assertThat(
            ok("export --split-labels --keep-labels --format csv -o -", file).out().lines().skip(1))
        .containsExactly(rows.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"<eps>\"", "<eps>", "ε", "ɛ", "\"0:0\"", "\"<eps>:a/1\""})
  void anEmptyMoveIsPointedOut(String label) throws IOException {
    Path file = file("g.dot", "digraph{0->1[label=" + label + "]}");
    for (String command : List.of("verify", "sort")) {
      run(command, file).refused("--no-split-labels");
      assertThat(ok(command + " --no-split-labels", file).err()).isEmpty();
    }
    assertThat(ok("sort --split-labels", file).err())
        .contains("an empty move, with which Wheeler orders are not defined");
  }

  @Test
  void plainLabelsGetNoWarningAndSplitOnesLeaveAHeaderBehind() throws IOException {
    assertThat(
            ok(
                    "sort",
                    file(
                        "g.dot",
                        "digraph{0->1[label=\",\"];0->2[label=\"-\"];0->3[label=\":\"];0->4[label=\"/\"];0->5[label=\""
                            + " \"];0->6[label=\"ab-c\"]}"))
                .err())
        .isEmpty();
    Path listed = file("g.inter", "3 2 0 1~0 1-3 1~1 4,5 2~2~");
    run("verify", listed).refused("'1-3'", "--split-labels");
    assertThat(ok("stats --split-labels", listed).out()).contains("edges              5");
  }

  @Test
  void bricsAndAutomataLibWriteWhatIsRead() throws IOException {
    Path ranges = file("brics.dot", new RegExp("[a-c]d| ").toAutomaton().toDot());
    assertThat(run("sort --split-labels", ranges).out())
        .startsWith("not Wheeler: two labels enter");
    assertThat(json(ok("stats --json --split-labels", ranges)).get("edgesPerLabel").fieldNames())
        .toIterable()
        .containsExactly(" ", "a", "b", "c", "d");
    Path word = file("word.dot", new RegExp("abab").toAutomaton().toDot());
    ok("sort", word, "-o", word + ".order");
    assertThat(ok("verify", word).out()).contains("Wheeler DFA with 5 states");

    CompactDFA<String> dfa = new CompactDFA<>(Alphabets.fromArray("a", "b"));
    int end = dfa.addIntState(true);
    int start = dfa.addIntInitialState(false);
    dfa.setTransition(start, 0, end);
    StringBuilder dot = new StringBuilder();
    GraphDOT.write(dfa, dfa.getInputAlphabet(), dot);
    assertThat(ok("export --format inter -o -", file("dfa.dot", dot.toString())).out())
        .isEqualTo("2 1 0 1\n0 0 1\n1\n");

    CompactMealy<String, String> mealy = new CompactMealy<>(Alphabets.fromArray("a"));
    Integer first = mealy.addInitialState();
    Integer second = mealy.addState();
    mealy.addTransition(first, "a", second, "x");
    mealy.addTransition(second, "a", second, "y");
    dot.setLength(0);
    GraphDOT.write(mealy, mealy.getInputAlphabet(), dot);
    assertThat(ok("verify --split-labels", file("mealy.dot", dot.toString())).out())
        .contains("2 edges and 1 label");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "i->0;0->1[label=a];1->0[label=b]|false|not a Wheeler automaton from its source, state 0",
        "i->1;1->0[label=a]|true|",
        "i->y;x->z[label=a];y->z[label=a]|true|rule 2",
        "i->s;x->p[label=a];y->q[label=a];s->p[label=a];s->q[label=a]|false|not a Wheeler automaton"
            + " from its source, state s",
        "i->0;i->1;0->2[label=a];1->2[label=a]|true|marks 2 sources"
      })
  void sortAndVerifyAgreeOnMarkedSources(String edges, boolean first, String fault)
      throws IOException {
    Path file = file("g.dot", "digraph{i[shape=point];" + edges + "}");
    JsonNode sorted = json(ok("sort --json", file, "-o", file + ".order"));
    assertThat(sorted.get("sourceFirst").asBoolean()).isEqualTo(first);
    Outcome verified = run("verify", file);
    if (fault == null) {
      verified.succeeded();
    } else if (fault.startsWith("rule")) {
      verified.failed(fault);
    } else {
      verified.failed("the graph is Wheeler, but", fault);
      assertThat(sorted.get("reason").asText()).contains(fault);
    }
  }

  @Test
  void aSourceThatIsNotSmallestIsTheCause() throws IOException {
    Path file =
        file(
            "g.dot",
            "digraph{i[shape=point];i->1;1->0[label=a];0[peripheries=2];1[shape=doublecircle,peripheries=1]}");
    Outcome verified = run("verify", file);
    verified.failed("its source, state 1, is not the smallest state");
    assertThat(verified.err()).hasLineCount(1);
    Outcome exported = ok("export --format inter -o -", file);
    assertThat(exported.out()).isEqualTo("2 1 0 1\n0 0 1\n1\n");
    assertThat(exported.err()).contains("renumbered", "1 as 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g.att|0 1 1~1 2 2~|0,0,1 1,1,2|",
        "g|0 1 a~1 2 b~|0,a,1 1,b,2|",
        "g|0^1^1^1~1^2^2^2~2~|0,0,1 1,1,2|",
        "g|1^0^5^5~0~0^2^6^6~|0,4,1 1,5,2|renumbered",
        "g|0^1^a^x^0.5~0^1^a^y~1^1.5~|0,a,1|outputs and weights are dropped",
        "g|0 Infinity~0 1 0~|0,0,1|no final states",
        "g|0 1 1~1 2 2~|0,1,1 1,2,2|--input-format att"
      })
  void attIsToldFromOtherLists(String name, String text, String rows, String said)
      throws IOException {
    Outcome outcome = ok("export --format csv -o -", file(name, text));
    assertThat(outcome.out().lines().skip(1)).containsExactly(rows.split(" "));
    assertThat(outcome.err()).contains(requireNonNullElse(said, ""));
  }

  @Test
  void theInputFormatCanBeStated() throws IOException {
    Path file = file("g.txt", "0 1 7~1 2 8~");
    assertThat(ok("export --input-format att --keep-labels --format csv -o -", file).out())
        .isEqualTo("src,label,dst\n0,7,1\n1,8,2\n");
    assertThat(run("sort --input-format csv", file).err()).isEmpty();
    run("verify --input-format dot", file).failed("expected 'digraph'");
    assertThat(ok("generate -n 3 -m 2 -a 2 -s 1 --final-fraction 0 --format att -o -").out())
        .matches("0\tInfinity\n\\d\t1\t1\n\\d\t2\t2\n");
    run("generate -n 3 -m 2 -s 1 --labels 01 --format att -o -")
        .refused("cannot hold the label '0'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<?xml version='1.0'?>~<graphml>~<graph/></graphml>|GraphML",
        "H^VN:Z:1.0~S^1^ACGT~L^1^+^1^+^0M|GFA",
        "Ops a:1 x:0~~Automaton A~States q0~Final States q0~Transitions~a(q0) -> q0|Timbuk",
        "@NFA-explicit~%Initial q0~q0 a q1|.mata",
        "[0]~a,[0]->[1]~[1]|.ba"
      })
  void aFormatThatIsNotReadIsNamed(String text, String format) throws IOException {
    run("verify", file("g", text)).refused("the " + format + " format", "dot", "att");
  }

  @Test
  void aGzipFileThatIsCutInALaterMemberIsRefused() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    int firstEnd = 0;
    for (String part : List.of("src,label,dst\n0,0,1\n", "1,0,2\n")) {
      firstEnd = members.size();
      try (OutputStream out = new GZIPOutputStream(members)) {
        out.write(part.getBytes(UTF_8));
      }
    }
    byte[] whole = members.toByteArray();
    Path file = folder.resolve("s.csv.gz");
    for (int length = firstEnd + 1; length < whole.length; length++) {
      run("verify", Files.write(file, Arrays.copyOf(whole, length))).failed("truncated");
    }
    assertThat(ok("verify", Files.write(file, Arrays.copyOf(whole, whole.length + 512))).out())
        .contains("2 edges");
    whole[firstEnd] ^= 1;
    run("verify", Files.write(file, whole)).failed("damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --shuffle-states"})
  void aGraphInNoWheelerOrderIsMeasuredConvertedAndDrawn(String shuffle) throws IOException {
    String generate = "generate -n 12 -m 24 -a 3 -s 1 --connected --crossings 1" + shuffle + " -o";
    Path file = folder.resolve("no.dot");
    ok(generate, file);
    Files.deleteIfExists(folder.resolve("no.dot.order"));
    JsonNode stats = json(ok("stats --json --connectivity", file));
    assertThat(stats.at("/connectivity/reachableStates").asInt()).isEqualTo(12);
    assertThat(stats.get("bitsPerEdgeBound").isNull()).isTrue();
    for (String format : List.of("csv", "inter", "interm", "bin", "att")) {
      ok(generate, folder.resolve("no." + format));
      ok("export", file, "-o", folder.resolve("copy." + format));
      assertThat(folder.resolve("copy." + format))
          .hasSameBinaryContentAs(folder.resolve("no." + format));
    }
    assertThat(ok("draw", file).out()).contains("not in Wheeler order");
    run("export --format compact -o -", file).refused("only automata in Wheeler order");
  }

  @ParameterizedTest
  @CsvSource({"2,interm", "20M,interm", "20M,bin"})
  void anOffsetIsKeptAndDoesNotCountAsLabels(String offset, String extension) {
    Path file = folder.resolve("a." + extension);
    Path copy = folder.resolve("b." + extension);
    ok("generate -n 6 -m 7 -a 3 -s 20 --label-offset " + offset + " -o", file);
    ok("export", file, "-o", copy);
    assertThat(copy).hasSameBinaryContentAs(file);
    ok("verify", copy);
    ok("export", file, "-o", folder.resolve("c.wdfa"));
    assertThat(ok("verify", folder.resolve("c.wdfa")).out()).contains("3 labels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "digraph{0->|sort --json",
        "|sort --json",
        "digraph{0->1[label=a]}|sort --json --no-such-option",
        "digraph{0->1[label=a]}|sort --json --check pom.xml.none"
      })
  void troubleInSortIsNeverAVerdict(String text, String command) throws IOException {
    Outcome outcome = run(command, file("g", requireNonNullElse(text, "")));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(json(outcome).get("verdict").asText()).isEqualTo("error");
    assertThat(outcome.err()).hasLineCount(1).contains(json(outcome).get("reason").asText());
  }
}
