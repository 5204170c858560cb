package org.wdfagen.job.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.reader.EdgeReader;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Written;

class EdgeListTest {
  private static final List<FileFormat> FORMATS =
      List.of(
          Written.format("dot"),
          Written.format("wgt"),
          Written.format("interm"),
          Written.format("inter"),
          Written.format("csv"),
          Written.format("binary"));

  private static List<Edge> read(byte[] bytes) throws IOException {
    try (NumberedEdgeList file = open(bytes)) {
      Graph graph = file.graph();
      if (!graph.traits().has(Trait.ORDERED)) {
        throw new IOException(graph.traits().fix(Trait.ORDERED));
      }
      return graph.withLabelsAtTheirNumbers().edges().edges().toList();
    }
  }

  private static NumberedEdgeList open(byte[] bytes) throws IOException {
    return new NumberedEdgeList(
        EdgeReader.read(new ByteArrayInputStream(bytes), "f", ReadOptions.DEFAULT),
        Map.of(),
        Claim.NONE);
  }

  private static List<Edge> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @Provide
  Arbitrary<Family> families() {
    return Definition.families(30, 6);
  }

  @Provide
  Arbitrary<FileFormat> formats() {
    return Arbitraries.of(FORMATS);
  }

  @Property(tries = 500, seed = "9")
  void whatIsWrittenIsReadBack(
      @ForAll("families") Family family, @ForAll long seed, @ForAll("formats") FileFormat format)
      throws IOException {
    SeededAutomaton automaton = SeededAutomaton.of(family, seed, Sampler.TUNED);
    assertThat(read(Written.write(new FileStyle(format, 0), automaton, family.allEdges())))
        .isEqualTo(automaton.edges().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dot", "wgt", "interm", "inter", "csv"})
  void encodingsLineEndsAndCommentsChangeNothing(String name) throws IOException {
    FileFormat format = Written.format(name);
    String clean = new String(Written.paper(format), UTF_8);
    for (String text :
        List.of(
            clean,
            clean.strip(),
            clean.replace("\n", "\r\n"),
            clean.replace("\n", "\r"),
            "# note\n\n" + clean.replace("\n", "  // note\n\n"),
            "/* a\nb */" + clean)) {
      for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        if (charset.equals(UTF_8)) {
          assertThat(read(text.getBytes(charset))).isEqualTo(Definition.PAPER_EDGES);
        } else {
          assertThatThrownBy(() -> read(text.getBytes(charset)))
              .hasMessageContaining("UTF-16 with no byte-order mark");
        }
        assertThat(read(("\uFEFF" + text).getBytes(charset))).isEqualTo(Definition.PAPER_EDGES);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digraph G{rankdir=LR;node[shape=circle] 4->4[label=b]"
            + " 1->1[label=\"a\"];4->1[color=red,label=a] edge[label=b] 0->2->3->3}",
        "strict digraph  {\n"
            + " S1;\n"
            + "   S5 -> S5  [label=C];\n"
            + "\tS2 -> S2 [ label = A ];\"S5\"->\"S2\"[label=A]\n"
            + "subgraph x { S1 -> S3 [label=C] }\n"
            + "S3 -> S4 [label=C]; S4 -> S4 [label=C];\n"
            + "}\n",
        "DST;Label;SRC\n1;0;1\n1;0;4\n2;1;0\n3;1;2\n3;1;3\n4;1;4\n;;\n",
        "Edges of a DFA\n"
            + ",\"src\",\"label\",\"dst\",note\n"
            + "0,2,a,2,x y\n"
            + "1,5,a,2,\n"
            + "2,1,b,3,\n"
            + "3,3,b,4,\n"
            + "4,4,b,4,\n"
            + "5,5,b,5,",
        "src\tlabel\tdst\n4\t1\t4\n1\t0\t1\n4\t0\t1\n0\t1\t2\n2\t1\t3\n3\t1\t3\n",
        "1.0 0 1e+00\n4 0 1\n0 1 2\n2 1 3\n3 1 3\n4 1 4\n",
        "5 6 2 1\n1\n1 3 3 4\n4 4\n5 5\n0\n2 2\n5 2\n"
      })
  void filesAsPeopleWriteThem(String text) throws IOException {
    assertThat(read(text)).isEqualTo(Definition.PAPER_EDGES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|line 1: no edge was found",
        "digraph { }|line 1: no edge was found",
        "src,label,dst|no edge was found",
        "hello world|line 1: no edge was found",
        "digraph { S_0_0 -> S_0_2 [ label = C ]; }|does not imply an order",
        "digraph { S1 -> q2 [ label = C ]; }|does not imply an order",
        "digraph {~0 -> 1;~}|no label",
        "digraph {~0 -> 1 [label=a];~1 -> 2 [lab|line 3: expected '=', but the file ends",
        "digraph { 0 -> 1 [label=a]; } digraph { }|follows the closing brace",
        "graph { 0 -- 1 }|expected 'digraph'",
        "digraph { 0 -> 1 [label=a]; 2; }|rule 2",
        "src,label,dst~0,0,1~1,0|line 3: expected 3 fields",
        "src,label,dst~0,0,1~#REF!,0,1|line 3: the state name '#REF!'",
        "src,label,dst~0,-1,1|line 2: the label '-1'",
        "99999999999999999999 6 2 0~0~0 1|at most 2^62",
        "4000000000000 4000000000000 2 0~0~0 1|truncated",
        "5 6 999999999 0~0~0 1|header is invalid",
        "2 1 0 2~0 0 1~0|2 final states, but there are 1"
      })
  void malformedFilesAreErrors(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", " ", "1,", "\"", "#", "\0", "digraph{/*"})
  void anEndlessLineIsRefused(String unit) {
    InputStream endless =
        new InputStream() {
          private long at;

          @Override
          public int read() {
            return unit.charAt((int) (at++ % unit.length()));
          }
        };
    assertThatThrownBy(() -> EdgeReader.read(endless, "f", ReadOptions.DEFAULT))
        .isInstanceOf(IOException.class)
        .hasMessageMatching("f, (line|offset) .*");
  }

  /** CSV announces no size and has no closing mark, so a cut at a line end can go unseen. */
  @ParameterizedTest
  @ValueSource(strings = {"dot", "wgt", "interm", "inter", "binary"})
  void everyCutIsAnError(String name) throws IOException {
    FileFormat format = Written.format(name);
    SeededAutomaton automaton = SeededAutomaton.of(14, 20, 3, 1);
    byte[] whole =
        Written.write(new FileStyle(format, 0), automaton, automaton.family().allEdges());
    for (int length = 0;
        length < whole.length - (whole[whole.length - 1] == '\n' ? 1 : 0);
        length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut), "%s bytes", length).isInstanceOf(IOException.class);
    }
  }

  @Property(tries = 5000, seed = "10")
  void aDamagedFileIsRefusedOrIsAWheelerDfa(
      @ForAll("formats") FileFormat format,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int edits)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed * 31 + edits);
    StringBuilder text =
        new StringBuilder(new String(Written.paper(format), StandardCharsets.ISO_8859_1));
    String likely = "0123456789 \n\t\",;=[]{}->S#/*\\";
    for (int i = 0; i < edits; i++) {
      int at = random.nextInt(text.length());
      char next =
          random.nextInt(4) == 0
              ? (char) random.nextInt(256)
              : likely.charAt(random.nextInt(likely.length()));
      text.replace(
          at,
          Math.min(text.length(), at + random.nextInt(3)),
          String.valueOf(next).repeat(random.nextInt(3)));
    }
    byte[] bytes = text.toString().getBytes(StandardCharsets.ISO_8859_1);
    try (NumberedEdgeList file = open(bytes)) {
      if (file.describe(file.check()).isEmpty()) {
        List<Edge> edges = file.graph().edges().edges().toList();
        Edge last = edges.get(edges.size() - 1);
        assertThat(
                Definition.holds(
                    new Family(last.dst() + 1, edges.size(), last.label() + 1, true), edges))
            .isTrue();
      }
    } catch (IOException | UsageException e) {
      assertThat(e.getMessage()).matches("(?s)f, (line|offset) \\d+: .*|f (has|is) .*|1 ≤ σ.*");
    }
  }
}
